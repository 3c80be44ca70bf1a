/* Closes and opens the bus gates, and uses what lies behind them: one step for each letter typed. */
#include "zynq.h"

#define SLCR_UNLOCK REG(0xF8000008)
#define APER_CLK_CTRL REG(0xF800012C)
#define FPGA0_THR_CNT REG(0xF8000178)
#define LVL_SHFTR_EN REG(0xF8000900)
#define DEVCFG_CTRL REG(0xF8007000)
#define WATCHDOG_LOAD REG(0xF8F00620)
#define WATCHDOG_CONTROL REG(0xF8F00628)
#define GPIO_DIRECTION REG(0xE000A204)
#define QSPI_CONFIG REG(0xE000D000)
#define QSPI_ENABLE REG(0xE000D014)
#define LEDS_DIRECTION REG(0x41200004)
#define BRAM 0x40000000u

/* Often enough for the loop to be translated. */
static NOINLINE void use(volatile uint32_t *word) {
	uint32_t seen = 0;
	for (int turn = 0; turn < 4000; turn++) {
		*word = 5;
		seen |= *word;
	}
	printf("%u ", (unsigned)seen);
}

static void call_into_bram(void) {
	((void (*)(void))(BRAM + 0x100))();
	printf("back ");
}

int main(void) {
	SLCR_UNLOCK = 0xDF0D;
	for (;;) {
		switch (getchar()) {
		case 'G': APER_CLK_CTRL ^= BIT(22); break;
		case 'Q': APER_CLK_CTRL ^= BIT(23); break;
		case 'S': LVL_SHFTR_EN ^= 0x5; break;
		case 'F': FPGA0_THR_CNT ^= 1; break;
		case 'P': DEVCFG_CTRL |= BIT(30), DEVCFG_CTRL &= ~BIT(30); break;
		case 'W': WATCHDOG_LOAD = 3333333, WATCHDOG_CONTROL = 9; break;
		case 'g': use(&GPIO_DIRECTION); break;
		case 'd': printf("%u ", (unsigned)GPIO_DIRECTION); break;
		case 'l': use(&LEDS_DIRECTION); break;
		case 'b': use(&REG(BRAM)); break;
		case 'x': call_into_bram(); break;
		case 'X': mmu_set_section(BRAM, SECTION_UNCACHED), REG(BRAM + 0x100) = 0xE12FFF1E /* bx lr */; break;
		case 'i': QSPI_CONFIG |= BIT(19); break;
		case 'e': QSPI_ENABLE = 1; break;
		case 'w': while (GPIO_DIRECTION == 0) {} break;
		default: return 0;
		}
		console_flush();
	}
}
