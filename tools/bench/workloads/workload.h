/* What the timed programs share. Each prints one checksum, which the benchmark compares with QEMU's. */
#ifndef WORKLOAD_H
#define WORKLOAD_H

#include "zynq.h"

/* The checks against QEMU build the same programs with fewer rounds. */
#ifdef ROUNDS
#define DEFAULT_ROUNDS(count) ROUNDS
#else
#define DEFAULT_ROUNDS(count) (count)
#endif

static uint32_t random_state = 0x2545F491;

static inline uint32_t next_random(void)
{
	random_state ^= random_state << 13;
	random_state ^= random_state >> 17;
	random_state ^= random_state << 5;
	return random_state;
}

static inline uint32_t mix(uint32_t sum, uint32_t value)
{
	return (sum << 5 | sum >> 27) * 0x9E3779B1 + value;
}

static inline int report(uint32_t sum)
{
	printf("checksum %08x\n", (unsigned)sum);
	return 0;
}

/* Fills the buffer with words from a small vocabulary. */
static inline void fill_with_text(char *text, size_t bytes)
{
	static const char *const words[] = {
		"flash ", "sector ", "erase ", "the ", "a ", "descriptor ", "interrupt ", "ring ", "of ", "boot ",
		"image ", "header, ", "checksum. ", "timer ", "0x", "channel\n",
	};
	size_t at = 0;
	while (at < bytes) {
		uint32_t roll = next_random();
		for (const char *c = words[roll & 15]; *c && at < bytes; c++)
			text[at++] = *c;
		if ((roll & 0x70) == 0 && at < bytes)
			text[at++] = '0' + (roll >> 8) % 10;
	}
}

#endif
