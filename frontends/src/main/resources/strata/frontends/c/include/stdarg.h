typedef char *va_list;
#define $va_size(type) ((sizeof(type) + 7) / 8 * 8)
#define va_start(list, ...) ((void) ((list) = $variable_arguments()))
#define va_arg(list, type) (*(typeof(type) *) (((list) += $va_size(type)) - $va_size(type)))
#define va_copy(to, from) ((void) ((to) = (from)))
#define va_end(list) ((void) 0)
