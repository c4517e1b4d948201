#define M_E 2.71828182845904523536
#define M_LN2 0.69314718055994530942
#define M_LN10 2.30258509299404568402
#define M_PI 3.14159265358979323846
#define M_PI_2 1.57079632679489661923
#define M_PI_4 0.78539816339744830962
#define M_SQRT2 1.41421356237309504880
#define M_LOG2E 1.44269504088896340736
#define M_LOG10E 0.43429448190325182765
#define M_1_PI 0.31830988618379067154
#define M_2_PI 0.63661977236758134308
#define M_2_SQRTPI 1.12837916709551257390
#define M_SQRT1_2 0.70710678118654752440
#define MATH_ERRNO 1
#define MATH_ERREXCEPT 2
#define math_errhandling 3
#define HUGE_VALF (1.0f / 0.0f)
#define INFINITY (1.0f / 0.0f)
#define HUGE_VAL (1.0 / 0.0)
#define NAN (0.0f / 0.0f)
#define isnan(x) $is_nan(x)
#define isinf(x) $is_infinite(x)
#define isfinite(x) $is_finite(x)

double sqrt(double), cbrt(double), exp(double), exp2(double), expm1(double), log(double), log2(double), log10(double), log1p(double);
double sin(double), cos(double), tan(double), asin(double), acos(double), atan(double), sinh(double), cosh(double), tanh(double);
double floor(double), ceil(double), trunc(double), round(double), fabs(double);
double pow(double, double), atan2(double, double), fmod(double, double), hypot(double, double);
double fmin(double, double), fmax(double, double), copysign(double, double);
float sqrtf(float), expf(float), logf(float), sinf(float), cosf(float), floorf(float), ceilf(float), roundf(float), fabsf(float);
float powf(float, float), fminf(float, float), fmaxf(float, float);
long lround(double);

#define FP_NAN 0
#define FP_INFINITE 1
#define FP_ZERO 2
#define FP_SUBNORMAL 3
#define FP_NORMAL 4
#define FP_ILOGB0 (-2147483647 - 1)
#define FP_ILOGBNAN (-2147483647 - 1)
#define fpclassify(x) $class_of(x, sizeof(x) == sizeof(float) ? 0x1p-126 : 0x1p-1022)
#define isnormal(x) (fpclassify(x) == FP_NORMAL)
#define signbit(x) $sign_bit(x)
#define isgreater(x, y) ((x) > (y))
#define isgreaterequal(x, y) ((x) >= (y))
#define isless(x, y) ((x) < (y))
#define islessequal(x, y) ((x) <= (y))
#define islessgreater(x, y) ({ double $x = (x), $y = (y); $x < $y || $x > $y; })
#define isunordered(x, y) ($is_nan(x) | $is_nan(y))
typedef float float_t;
typedef double double_t;

double asinh(double), acosh(double), atanh(double), erf(double), erfc(double), tgamma(double), lgamma(double);
double rint(double), nearbyint(double), logb(double), remainder(double, double), nextafter(double, double), fdim(double, double);
double frexp(double, int *), ldexp(double, int), scalbn(double, int), modf(double, double *), nan(const char *);
int ilogb(double);
long lrint(double);
long long llround(double), llrint(double);
float cbrtf(float), exp2f(float), expm1f(float), log2f(float), log10f(float);
float log1pf(float), tanf(float), asinf(float), acosf(float), atanf(float);
float sinhf(float), coshf(float), tanhf(float), asinhf(float), acoshf(float);
float atanhf(float), erff(float), erfcf(float), tgammaf(float), lgammaf(float);
float truncf(float), rintf(float), nearbyintf(float), logbf(float), atan2f(float, float);
float fmodf(float, float), hypotf(float, float), copysignf(float, float), remainderf(float, float), fdimf(float, float);
float ldexpf(float, int), scalbnf(float, int), frexpf(float, int *), modff(float, float *);
long lroundf(float), lrintf(float);
long double sqrtl(long double), expl(long double), logl(long double), log10l(long double), sinl(long double);
long double cosl(long double), tanl(long double), atanl(long double), floorl(long double), ceill(long double);
long double roundl(long double), fabsl(long double), powl(long double, long double), fmodl(long double, long double), fminl(long double, long double);
long double fmaxl(long double, long double);

/* These have no model. */
double fma(double, double, double), remquo(double, double, int *), scalbln(double, long), nexttoward(double, long double);
float fmaf(float, float, float), remquof(float, float, int *), scalblnf(float, long), nexttowardf(float, long double);
float nextafterf(float, float), nanf(const char *);
long double cbrtl(long double), exp2l(long double), expm1l(long double), log2l(long double), log1pl(long double);
long double asinl(long double), acosl(long double), sinhl(long double), coshl(long double), tanhl(long double);
long double asinhl(long double), acoshl(long double), atanhl(long double), erfl(long double), erfcl(long double);
long double tgammal(long double), lgammal(long double), truncl(long double), rintl(long double), nearbyintl(long double);
long double logbl(long double), atan2l(long double, long double), hypotl(long double, long double), copysignl(long double, long double), remainderl(long double, long double);
long double fdiml(long double, long double), nextafterl(long double, long double), nexttowardl(long double, long double), ldexpl(long double, int), scalbnl(long double, int);
long double scalblnl(long double, long), frexpl(long double, int *), modfl(long double, long double *), fmal(long double, long double, long double), remquol(long double, long double, int *);
long double nanl(const char *);
int ilogbf(float), ilogbl(long double);
long lroundl(long double), lrintl(long double);
long long llroundf(float), llrintf(float), llroundl(long double), llrintl(long double);
