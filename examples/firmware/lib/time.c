#include "internal.h"

#define GLOBAL_TIMER_LOW REG(0xF8F00200)
#define GLOBAL_TIMER_HIGH REG(0xF8F00204)
#define GLOBAL_TIMER_CONTROL REG(0xF8F00208)

/* 16 fractional bits, rounded up so that no sleep is short. */
#define TICKS_PER_US_Q16 ((uint32_t)((((uint64_t)TICKS_PER_SECOND << 16) + 999999) / 1000000))

void timer_init(void)
{
	GLOBAL_TIMER_CONTROL = 0;
	GLOBAL_TIMER_LOW = 0;
	GLOBAL_TIMER_HIGH = 0;
	GLOBAL_TIMER_CONTROL = 1;
}

NOINLINE uint64_t ticks(void)
{
	uint32_t high, low;
	do {
		high = GLOBAL_TIMER_HIGH;
		low = GLOBAL_TIMER_LOW;
	} while (GLOBAL_TIMER_HIGH != high);
	return (uint64_t)high << 32 | low;
}

static inline void sleep_ticks(uint64_t duration)
{
	uint64_t end = ticks() + duration;
	while (ticks() < end) {
	}
}

void sleep_us(uint32_t microseconds)
{
	sleep_ticks((uint64_t)microseconds * TICKS_PER_US_Q16 >> 16);
}

void sleep_ms(uint32_t milliseconds)
{
	sleep_ticks((uint64_t)milliseconds * ((TICKS_PER_SECOND + 999) / 1000));
}

void sleep_s(uint32_t seconds)
{
	sleep_ticks((uint64_t)seconds * TICKS_PER_SECOND);
}
