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
