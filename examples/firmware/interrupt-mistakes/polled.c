/* No mistake: polls a timer whose interrupt line is raised and ignored, beside a GIC that is in use. */
#include "devices.h"

int main(void)
{
	irq_init();
	interrupts_on();
	timer_start();
	for (unsigned count = 0; count < 3; count++) {
		while (!(TIMER_CONTROL & TIMER_EXPIRED)) {
		}
		timer_clear();
	}
	sleep_ms(5);
	puts("passed");
	return 0;
}
