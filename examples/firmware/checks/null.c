/* Writes to address 0, by mistake or to put vectors there. */
#include "zynq.h"

struct reading {
	uint32_t channel, value;
};

static void *volatile allocation; /* As from a malloc that failed. */

#if FAULTY
NOINLINE static void keep(struct reading *reading) { reading->value = 42; }
#endif

int main(void)
{
#if FAULTY
	keep(allocation);
#else
	/* Cleared first, and then copied backwards by the byte, so that the jump is whole only at the end. */
	static const uint32_t jump[] = {0xE51FF004, 0x00100000}; /* ldr pc, [pc, #-4] */
	volatile uint8_t *low = allocation;
	for (int i = 0; i < 64; i++)
		low[i] = 0;
	for (int i = sizeof jump; i-- > 0;)
		low[i] = ((const uint8_t *)jump)[i];
#endif
	puts("done");
	return 0;
}
