typedef long ptrdiff_t;
typedef int wchar_t;
typedef struct { long long whole; long double real; } max_align_t;
#define offsetof(type, member) ((size_t) &((type *) 0)->member)
