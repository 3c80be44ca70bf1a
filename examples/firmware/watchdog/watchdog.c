/* Serves a watchdog for a while and then hangs. Started again after the reset, it prints the cause. */
#include "zynq.h"

#define REBOOT_STATUS REG(0xF8000258)
#define RESET_BY_SYSTEM_WATCHDOG BIT(16)
#define RESET_BY_CPU0_WATCHDOG BIT(17)

#define SWDT_MODE REG(0xF8005000)
#define SWDT_CONTROL REG(0xF8005004)
#define SWDT_RESTART REG(0xF8005008)
#define SWDT_RESET_ON_ZERO (0xABC << 12 | BIT(1) | BIT(0))
#define SWDT_ABOUT_100_MS (0x248 << 14 | 339 << 2)

#define PRIVATE_LOAD REG(0xF8F00620)
#define PRIVATE_CONTROL REG(0xF8F00628)
#define PRIVATE_RESET_STATUS REG(0xF8F00630)
#define PRIVATE_RESET_ON_ZERO (BIT(3) | BIT(0))

static NOINLINE void restart_watchdog(void)
{
	if (SYSTEM)
		SWDT_RESTART = 0x1999;
	else
		PRIVATE_LOAD = TICKS_PER_SECOND / 10;
}

int main(void)
{
	if (REBOOT_STATUS & RESET_BY_SYSTEM_WATCHDOG)
		return puts("reset by the system watchdog");
	if ((REBOOT_STATUS & RESET_BY_CPU0_WATCHDOG) && PRIVATE_RESET_STATUS)
		return puts("reset by the watchdog of CPU0");

	SWDT_CONTROL = SWDT_ABOUT_100_MS;
	restart_watchdog();
	if (SYSTEM)
		SWDT_MODE = SWDT_RESET_ON_ZERO;
	else
		PRIVATE_CONTROL = PRIVATE_RESET_ON_ZERO;
	for (unsigned turn = 0; turn < 10; turn++) {
		sleep_ms(90);
		restart_watchdog();
	}
	puts("hanging");
	for (;;) {
	}
}
