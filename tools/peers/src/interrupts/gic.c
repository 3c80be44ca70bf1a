/* Works the GIC at random with the core's interrupts masked, and prints all that it answers. */
#include "zynq.h"

#define CPU(offset) REG(0xF8F00100 + (offset))
#define DISTRIBUTOR(offset) REG(0xF8F01000 + (offset))
#define DISTRIBUTOR_BYTE(offset) (*(volatile uint8_t *)(0xF8F01000 + (offset)))
#define ISR_IRQ BIT(7)

static uint32_t seed = SEED;
static uint32_t taken[40];
static unsigned depth;

static uint32_t below(uint32_t limit)
{
	seed = seed * 1664525 + 1013904223;
	return (seed >> 16) % limit;
}

static unsigned shared_id(void)
{
	return 32 + below(16) * 4 + below(2);
}

static void step(void)
{
	unsigned id = shared_id();
	unsigned word = id / 32 * 4;
	switch (below(12)) {
	case 0:
	case 1:
		DISTRIBUTOR(0x100 + word) = BIT(id % 32);
		break;
	case 2:
		DISTRIBUTOR((below(2) ? 0x180 : 0x280) + word) = BIT(id % 32);
		break;
	case 3:
	case 4:
		DISTRIBUTOR(0x200 + word) = BIT(id % 32);
		break;
	case 5:
		DISTRIBUTOR(0xF00) = (below(2) ? 2u << 24 : 1u << 16) | below(4);
		break;
	case 6:
		/* Changing the priority of an active interrupt is unpredictable. */
		if (depth == 0)
			DISTRIBUTOR_BYTE(0x400 + (below(4) ? id : below(4))) = below(256);
		else
			CPU(0x04) = 128 + below(128);
		break;
	case 7:
		if (depth == 0)
			CPU(0x08) = 2 + below(5);
		break;
	case 8:
	case 9:
		taken[depth] = CPU(0x0C);
		printf("acknowledged %u\n", (unsigned)taken[depth]);
		depth += taken[depth] != 1023;
		break;
	default:
		if (depth > 0)
			CPU(0x10) = taken[--depth];
	}
}

int main(void)
{
	irq_init();
	for (unsigned id = 32; id < 96; id++) {
		irq_set_trigger(id, below(2) ? IRQ_EDGE : IRQ_LEVEL);
		irq_set_priority(id, below(256));
	}
	CPU(0x08) = 2;
	for (unsigned count = 0; count < 1500; count++) {
		uint32_t pins;
		step();
		__asm__ volatile("mrc p15, 0, %0, c12, c1, 0" : "=r"(pins));
		printf("irq %u highest %u running %x", !!(pins & ISR_IRQ), (unsigned)CPU(0x18), (unsigned)CPU(0x14));
		for (unsigned offset = 0x200; offset <= 0x300; offset += 0x100)
			for (unsigned word = 0; word < 12; word += 4)
				printf(" %x", (unsigned)DISTRIBUTOR(offset + word));
		putchar('\n');
	}
	return 0;
}
