/* Prints each second of a minute and flips the LEDs, from the private timer's interrupt. */
#include "zynq.h"

#define TIMER_LOAD REG(0xF8F00600)
#define TIMER_CONTROL REG(0xF8F00608)
#define TIMER_STATUS REG(0xF8F0060C)
#define TIMER_ENABLE BIT(0)
#define TIMER_AUTO_RELOAD BIT(1)
#define TIMER_INTERRUPT BIT(2)
#define TIMER_IRQ 29
#define LEDS REG(0x41210000)

static volatile unsigned seconds;

static void on_second(void *unused)
{
	(void)unused;
	TIMER_STATUS = 1;
	LEDS ^= 0xF;
	printf("second %u\n", ++seconds);
}

int main(void)
{
	irq_attach(TIMER_IRQ, on_second, NULL);
	/* The timer counts at half the CPU's clock, and a period is the load value plus one. */
	TIMER_LOAD = RT_CPU_HZ / 2 - 1;
	TIMER_CONTROL = TIMER_ENABLE | TIMER_AUTO_RELOAD | TIMER_INTERRUPT;
	interrupts_on();
	while (seconds < 60) {
	}
	TIMER_CONTROL = 0;
	puts("a minute has passed");
	return 0;
}
