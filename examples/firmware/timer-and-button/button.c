/* Counts presses of a button and flips the LEDs, from the interrupt of an AXI GPIO. */
#include "zynq.h"

#define BUTTONS REG(0x41200000)
#define BUTTONS_GLOBAL_ENABLE REG(0x4120011C)
#define BUTTONS_STATUS REG(0x41200120)
#define BUTTONS_ENABLE REG(0x41200128)
#define BUTTONS_IRQ 61
#define LEDS REG(0x41210000)

static unsigned presses;
static uint64_t deaf_until;

/* The GPIO interrupts on release too, so the pins say which it was. */
static void on_change(void *unused)
{
	(void)unused;
	BUTTONS_STATUS = 1;
	if (BUTTONS == 0 || ticks() < deaf_until)
		return;
	deaf_until = ticks() + DEBOUNCE_MS * (TICKS_PER_SECOND / 1000);
	LEDS ^= 0xF;
	printf("press %u\n", ++presses);
}

int main(void)
{
	irq_attach(BUTTONS_IRQ, on_change, NULL);
	irq_set_trigger(BUTTONS_IRQ, IRQ_EDGE);
	BUTTONS_ENABLE = 1;
	BUTTONS_GLOBAL_ENABLE = BIT(31);
	puts("press a button");
	interrupts_on();
	for (;;)
		wfi();
}
