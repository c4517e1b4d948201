#define alloca(size) $alloca(size)
