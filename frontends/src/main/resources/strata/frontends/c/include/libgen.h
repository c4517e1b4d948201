char *basename(char *), *dirname(char *);
