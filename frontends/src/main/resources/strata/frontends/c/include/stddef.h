typedef long ptrdiff_t;
typedef int wchar_t;
typedef struct { long long whole; long double real; } max_align_t;
#define offsetof(type, member) __builtin_offsetof(type, member)
