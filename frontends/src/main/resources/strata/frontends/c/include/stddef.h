typedef long ptrdiff_t;
typedef int wchar_t;
typedef double max_align_t;
#define offsetof(type, member) ((size_t) &((type *) 0)->member)
