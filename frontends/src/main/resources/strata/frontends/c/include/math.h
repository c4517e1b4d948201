#define M_E 2.71828182845904523536
#define M_LN2 0.69314718055994530942
#define M_LN10 2.30258509299404568402
#define M_PI 3.14159265358979323846
#define M_PI_2 1.57079632679489661923
#define M_PI_4 0.78539816339744830962
#define M_SQRT2 1.41421356237309504880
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
