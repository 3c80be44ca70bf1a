/* Sleeps for SECONDS, in one call or, with IN_MICROSECONDS, a microsecond at a time. */
#include "workload.h"

int main(void)
{
#ifdef IN_MICROSECONDS
	for (uint32_t i = 0; i < SECONDS * 1000000; i++)
		sleep_us(1);
#else
	sleep_s(SECONDS);
#endif
	return report(ticks() >= (uint64_t)SECONDS * TICKS_PER_SECOND);
}
