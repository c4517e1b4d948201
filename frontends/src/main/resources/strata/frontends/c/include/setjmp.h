typedef struct { void *call; long position; } jmp_buf[1], sigjmp_buf[1];
$system("setJump") int setjmp(void *);
$system("longJump") void longjmp(void *, int);
#define _setjmp setjmp
#define _longjmp longjmp
#define sigsetjmp(buffer, saves_mask) setjmp(buffer)
#define siglongjmp longjmp
