/* Runs a piece of code in a chosen mode until its first exception, and keeps what the core then showed. */
#ifndef TRIAL_H
#define TRIAL_H

#include "../../../../../examples/firmware/lib/internal.h"

#define USER 0x1D0u
#define SYSTEM 0x1DFu
#define THUMB 0x20u

#define TTBR0 "0, %0, c2, c0, 0"
#define TTBR1 "0, %0, c2, c0, 1"
#define TTBCR "0, %0, c2, c0, 2"
#define DACR "0, %0, c3, c0, 0"
#define DFSR "0, %0, c5, c0, 0"
#define IFSR "0, %0, c5, c0, 1"
#define DFAR "0, %0, c6, c0, 0"
#define IFAR "0, %0, c6, c0, 2"

enum vector { UNDEFINED = 1, SVC, PREFETCH_ABORT, DATA_ABORT, IRQ = 6 };

extern struct outcome {
	uint32_t r0, r1, vector, lr, spsr, cpsr;
} outcome;

/* `entry` gets the two arguments in r0 and r1. If it returns, an SVC follows. */
void run_trial(uint32_t r0, uint32_t r1, uintptr_t entry, uint32_t cpsr);

/* The domain field means something only after a domain fault. */
static inline unsigned known_bits(uint32_t dfsr)
{
	return dfsr & ((dfsr & 0x40D) == 9 ? 0x1CFF : 0x1C0F);
}

static inline void trial(const char *name, uintptr_t entry, uint32_t cpsr, uint32_t r0, uint32_t r1)
{
	run_trial(r0, r1, entry & ~1, cpsr | (entry & 1 ? THUMB : 0));
	printf("%s from %x: vector %u", name, (unsigned)cpsr, (unsigned)outcome.vector);
	for (const uint32_t *word = &outcome.r0; word <= &outcome.cpsr; word++)
		if (word != &outcome.vector)
			printf(" %x", (unsigned)*word);
	if (outcome.vector == DATA_ABORT)
		printf(" dfsr %x dfar %x", known_bits(CP15_READ(DFSR)), (unsigned)CP15_READ(DFAR));
	if (outcome.vector == PREFETCH_ABORT) {
		unsigned status = CP15_READ(IFSR) & 0x140F;
		printf(" ifsr %x ifar %x", status, status == 2 ? 0 : (unsigned)CP15_READ(IFAR));
	}
	putchar('\n');
}

/* Defines name_arm and name_thumb from the same instructions. */
#define SNIPPET(name, text) \
	__asm__(".pushsection .text\n.syntax unified\n" \
	        ".arm\n.balign 4\n.type " #name "_arm, %function\n" #name "_arm:\n" text "\nbx lr\n" \
	        ".thumb\n.thumb_func\n" #name "_thumb:\n" text "\nbx lr\n.balign 4\n.arm\n.popsection"); \
	void name##_arm(void); \
	void name##_thumb(void)

#endif
