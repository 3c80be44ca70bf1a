/* Reads a thermometer on select line 0 of PS SPI0, once a second. See examples/boards/spi-thermometer.json. */
#include "zynq.h"

#define SPI_CONFIG REG(0xE0006000)
#define SPI_STATUS REG(0xE0006004)
#define SPI_ENABLE REG(0xE0006014)
#define SPI_TX REG(0xE000601C)
#define SPI_RX REG(0xE0006020)

#define MANUAL_SELECT_MASTER (BIT(14) | BIT(0))
#define DIVIDE_BY_64 (5u << 3)
#define SELECT_NONE (0xFu << 10)
#define SELECT_0 (0xEu << 10)
#define TX_EMPTY BIT(2)

/* In sixteenths of a degree. */
static int read_temperature(void)
{
	SPI_CONFIG = MANUAL_SELECT_MASTER | DIVIDE_BY_64 | SELECT_0;
	SPI_TX = 0;
	SPI_TX = 0;
	while (!(SPI_STATUS & TX_EMPTY))
		;
	SPI_CONFIG |= SELECT_NONE;
	uint32_t high = SPI_RX;
	return (int16_t)(high << 8 | SPI_RX) >> 3;
}

int main(void)
{
	SPI_ENABLE = 1;
	for (int second = 0; second < 3; second++) {
		int sixteenths = read_temperature();
		int size = sixteenths < 0 ? -sixteenths : sixteenths;
		printf("%d s: %s%d.%02d C\n", second, sixteenths < 0 ? "-" : "", size / 16, size % 16 * 100 / 16);
		sleep_s(1);
	}
	return 0;
}
