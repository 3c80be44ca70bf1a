/* Ways to wait for a flash to finish an erase. The test chooses one by writing to `choice`. */
#include "zynq.h"

#define QSPI(offset) REG(0xE000D000 + (offset))
#define QSPI_CONFIG (BIT(31) | BIT(19) | BIT(14) | 3 << 6 | 2 << 3 | BIT(0))
#define QSPI_IRQ 51
#define SPI(offset) REG(0xE0006000 + (offset))
#define SPI_CONFIG (BIT(14) | 2 << 3 | BIT(0))
#define AXI_SPI(offset) REG(0x41E00000 + (offset))
#define TIMER(offset) REG(0xF8F00600 + (offset))
#define WATCHDOG(offset) REG(0xF8F00620 + (offset))
#define RX_NOT_EMPTY BIT(4)
#define AXI_RX_EMPTY BIT(0)

enum { READ_STATUS = 0x05, WRITE_ENABLE = 0x06, ERASE_4K = 0x20 };

volatile uint32_t choice __attribute__((section(".data")));
static volatile bool replied;
static volatile uint32_t tick_count;

/* Each sends `length` bytes, lowest first, and returns the last byte of the reply. */
static uint32_t by_qspi(uint32_t bytes, int length)
{
	QSPI(0) = QSPI_CONFIG;
	QSPI(length == 4 ? 0x1C : 0x7C + 4 * length) = bytes;
	while (!(QSPI(4) & RX_NOT_EMPTY)) {
	}
	uint32_t reply = QSPI(0x20);
	QSPI(0) = QSPI_CONFIG | BIT(10);
	return reply >> 24;
}

static void on_reply(void *unused)
{
	(void)unused;
	QSPI(0x0C) = RX_NOT_EMPTY;
	replied = true;
	if (choice == 12)
		tick_count++;
}

static uint32_t by_qspi_interrupt(uint32_t bytes, int length)
{
	replied = false;
	QSPI(0) = QSPI_CONFIG;
	QSPI(length == 4 ? 0x1C : 0x7C + 4 * length) = bytes;
	QSPI(0x08) = RX_NOT_EMPTY;
	while (!replied) {
	}
	uint32_t reply = QSPI(0x20);
	QSPI(0) = QSPI_CONFIG | BIT(10);
	return reply >> 24;
}

static uint32_t by_spi_on(int line, uint32_t bytes, int length)
{
	uint32_t reply = 0;
	SPI(0) = SPI_CONFIG | (15 & ~BIT(line)) << 10;
	for (int i = 0; i < length; i++)
		SPI(0x1C) = bytes >> 8 * i & 0xFF;
	for (int i = 0; i < length; i++) {
		while (!(SPI(4) & RX_NOT_EMPTY)) {
		}
		reply = SPI(0x20);
	}
	SPI(0) = SPI_CONFIG | 15 << 10;
	return reply;
}

static uint32_t by_spi(uint32_t bytes, int length) { return by_spi_on(0, bytes, length); }

static uint32_t by_axi_spi(uint32_t bytes, int length)
{
	uint32_t reply = 0;
	for (int i = 0; i < length; i++)
		AXI_SPI(0x68) = bytes >> 8 * i & 0xFF;
	AXI_SPI(0x70) = 0;
	AXI_SPI(0x60) = 0x86;
	for (int i = 0; i < length; i++) {
		while (AXI_SPI(0x64) & AXI_RX_EMPTY) {
		}
		reply = AXI_SPI(0x6C);
	}
	AXI_SPI(0x60) = 0x186;
	AXI_SPI(0x70) = 1;
	return reply;
}

static uint32_t (*send)(uint32_t, int) = by_qspi;
static bool busy(void) { return send(READ_STATUS, 2) & 1; }

static void on_tick(void *unused)
{
	(void)unused;
	TIMER(0x0C) = 1;
	tick_count++;
}

static uint32_t await_erase(void)
{
	uint32_t polls = 0;
	uint64_t end = ticks() + TICKS_PER_SECOND / 200;
	switch (choice) {
	case 4:
		TIMER(0) = TICKS_PER_SECOND / 200;
		TIMER(8) = 1;
		while (busy() && !(TIMER(0x0C) & 1)) {
		}
		return busy();
	case 5:
		while (busy() && ticks() < end) {
		}
		return busy();
	case 6:
		while (busy() && ++polls < 5000) {
		}
		return polls;
	case 7:
		WATCHDOG(0) = TICKS_PER_SECOND / 500;
		WATCHDOG(8) = 9;
		while (busy())
			WATCHDOG(0) = TICKS_PER_SECOND / 500;
		WATCHDOG(8) = 8;
		return 0;
	case 8:
		irq_attach(29, on_tick, NULL);
		TIMER(0) = TICKS_PER_SECOND / 1000;
		TIMER(8) = 7;
		interrupts_on();
		while (busy() && tick_count < 5) {
		}
		interrupts_off();
		return tick_count;
	case 9:
		while (busy() && (++polls % 16 != 0 || ticks() < end)) {
		}
		return busy();
	case 10:
		while (busy())
			putchar('.');
		return 0;
	case 11:
		while (busy())
			by_spi_on(1, 0, 1);
		return 0;
	default:
		while (busy()) {
		}
		return 0;
	}
}

int main(void)
{
	QSPI(0xA0) = 0;
	QSPI(0) = QSPI_CONFIG | BIT(10);
	QSPI(0x14) = 1;
	SPI(0) = SPI_CONFIG | 15 << 10;
	SPI(0x14) = 1;
	if (choice == 1 || choice == 11)
		send = by_spi;
	if (choice == 2)
		send = by_axi_spi;
	if (choice == 3 || choice == 12) {
		irq_attach(QSPI_IRQ, on_reply, NULL);
		interrupts_on();
		send = by_qspi_interrupt;
	}
	send(WRITE_ENABLE, 1);
	send(ERASE_4K, 4);
	printf("=%u\n", (unsigned)await_erase());
	return 0;
}
