/*
 * Prints what the Quad-SPI controller does in the cases that QEMU also models. Left out, because QEMU 7.2 departs
 * from the manual there: the RX threshold, and the reset values of LPBK_DLY_ADJ and MOD_ID.
 */
#include "../../../../examples/firmware/flash-demo/qspi.h"

#define CONFIG_START BIT(16)
/* Reserved bits, which QEMU takes for three more chip selects. */
#define CONFIG_OTHER_SELECTS (7u << 11)
#define FIFO_LEVELS 0x3C
#define ADDRESS 0x10000u

static void drain(void)
{
	while (!(QSPI_STATUS & STATUS_TX_EMPTY))
		;
}

static void short_replies(void)
{
	for (unsigned bytes = 2; bytes <= 3; bytes++) {
		qspi_select();
		QSPI_TXD(bytes) = READ_ID;
		drain();
		qspi_deselect();
		printf("TXD%u: top bytes %X\n", bytes, (unsigned)QSPI_RXD >> (40 - 8 * bytes));
	}
}

static void manual_start(void)
{
	QSPI_CONFIG |= CONFIG_MANUAL_START;
	qspi_select();
	QSPI_TXD0 = READ | __builtin_bswap32(ADDRESS);
	QSPI_TXD0 = 0;
	sleep_us(100);
	printf("queued: %02X\n", (unsigned)QSPI_STATUS & FIFO_LEVELS);
	QSPI_CONFIG |= CONFIG_START;
	drain();
	qspi_deselect();
	printf("sent: %02X, start bit %u\n", (unsigned)QSPI_STATUS & FIFO_LEVELS, !!(QSPI_CONFIG & CONFIG_START));
	(void)QSPI_RXD;
	printf("one left:  %02X\n", (unsigned)QSPI_STATUS & FIFO_LEVELS);
	printf("data: %08X\n", (unsigned)QSPI_RXD);
}

int main(void)
{
	static const char text[] = "Odd in length, and unaligned";
	static char read_back[sizeof text];

	printf("reset: status %X, thresholds %u %u, linear %08X\n", (unsigned)QSPI_STATUS & FIFO_LEVELS,
	       (unsigned)REG(0xE000D028), (unsigned)REG(0xE000D02C), (unsigned)QSPI_LINEAR_CONFIG);
	qspi_init();
	QSPI_CONFIG |= CONFIG_OTHER_SELECTS;
	printf("ID %06X\n", (unsigned)flash_id());
	short_replies();

	flash_erase_sector(ADDRESS);
	while (flash_busy())
		;
	flash_program_page(ADDRESS + 1, text, sizeof text);
	while (flash_busy())
		;
	flash_read(ADDRESS + 1, read_back, sizeof read_back);
	printf("I/O: %s\n", read_back);
	manual_start();

	QSPI_CONFIG &= ~CONFIG_MANUAL_START;
	qspi_map(READ, 0);
	printf("linear: %08X %08X\n", (unsigned)REG(QSPI_WINDOW + ADDRESS), (unsigned)REG(QSPI_WINDOW + ADDRESS + 16));
	printf("finished\n");
	return 0;
}
