/* Waits for each word of a flash read, by a bare poll or by one that counts its turns. */
#include "zynq.h"

#define QSPI_CONFIG REG(0xE000D000)
#define QSPI_STATUS REG(0xE000D004)
#define QSPI_ENABLE REG(0xE000D014)
#define QSPI_TXD0 REG(0xE000D01C)
#define QSPI_RXD REG(0xE000D020)
#define QSPI_LINEAR_CONFIG REG(0xE000D0A0)
/* Flash mode, HOLD high, manual select, 32-bit FIFO, master. */
#define CONFIG (BIT(31) | BIT(19) | BIT(14) | 3 << 6 | BIT(0))
#define DESELECTED BIT(10)
#define RX_NOT_EMPTY BIT(4)
#define READ 0x03

uint32_t digest;

int main(void)
{
	QSPI_LINEAR_CONFIG = 0;
	QSPI_ENABLE = 1;
	for (uint32_t burst = 0; burst < 60; burst++) {
		uint32_t config = CONFIG | (1 + burst % 3) << 3;
		QSPI_CONFIG = config;
		for (uint32_t word = 0; word <= burst; word++)
			QSPI_TXD0 = READ;
		for (uint32_t word = 0; word <= burst; word++) {
			if (burst & 1)
				while (!(QSPI_STATUS & RX_NOT_EMPTY))
					digest++;
			while (!(QSPI_STATUS & RX_NOT_EMPTY)) {
			}
			digest = 31 * digest + QSPI_RXD;
		}
		QSPI_CONFIG = config | DESELECTED;
	}
	return 0;
}
