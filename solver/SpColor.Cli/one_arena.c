// glibc reserves 64 MB of addresses for each thread's own arena, which a cap on the address space cannot spare.
// This is C because the runtime starts a thread before any managed code runs.
#include <malloc.h>

__attribute__((constructor)) static void use_one_arena(void)
{
#ifdef M_ARENA_MAX
    mallopt(M_ARENA_MAX, 1);
#endif
}
