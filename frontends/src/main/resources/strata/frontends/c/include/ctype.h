int isdigit(int), isxdigit(int), islower(int), isupper(int), isalpha(int), isalnum(int);
int isspace(int), isprint(int), ispunct(int), isblank(int), iscntrl(int), isgraph(int), tolower(int), toupper(int);
int isascii(int), toascii(int);
