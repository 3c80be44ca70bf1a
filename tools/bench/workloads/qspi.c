/* Erases, programs and verifies 1 MiB of an N25Q128 through the Quad-SPI registers, by polling. */
#include "workload.h"

#define QSPI_CONFIG REG(0xE000D000)
#define QSPI_STATUS REG(0xE000D004)
#define QSPI_ENABLE REG(0xE000D014)
#define QSPI_TXD0 REG(0xE000D01C)
#define QSPI_RXD REG(0xE000D020)
#define QSPI_TXD1 REG(0xE000D080)
#define QSPI_TXD2 REG(0xE000D084)
#define QSPI_LINEAR_CONFIG REG(0xE000D0A0)

/* Flash mode, HOLD driven, manual select, 32-bit FIFO, 25 MHz, master. QEMU takes bits 13:11 for three more selects. */
#define CONFIG_SELECTED (BIT(31) | BIT(19) | BIT(14) | 7 << 11 | 3 << 6 | 2 << 3 | BIT(0))
#define CONFIG_DESELECTED (CONFIG_SELECTED | BIT(10))
#define STATUS_RX_NOT_EMPTY BIT(4)
#define BURST_WORDS 32

#define PAGE_PROGRAM 0x02
#define READ 0x03
#define READ_STATUS 0x05
#define WRITE_ENABLE 0x06
#define SECTOR_ERASE 0xD8

#define BYTES 0x100000
#define SECTOR 0x10000
#define PAGE 256
#define READ_BYTES 4096

static uint32_t buffer[1 + READ_BYTES / 4];

static uint32_t receive(void)
{
	while (!(QSPI_STATUS & STATUS_RX_NOT_EMPTY)) {
	}
	return QSPI_RXD;
}

static uint32_t short_command(volatile uint32_t *port, uint8_t opcode)
{
	QSPI_CONFIG = CONFIG_SELECTED;
	*port = opcode;
	uint32_t reply = receive();
	QSPI_CONFIG = CONFIG_DESELECTED;
	return reply >> 24;
}

/* Exchanges the opcode, the address and `bytes` of buffer[1...], in place. */
static void command(uint8_t opcode, uint32_t address, size_t bytes)
{
	size_t words = 1 + bytes / 4;
	buffer[0] = __builtin_bswap32(address) | opcode;
	QSPI_CONFIG = CONFIG_SELECTED;
	for (size_t first = 0; first < words; first += BURST_WORDS) {
		size_t end = first + BURST_WORDS < words ? first + BURST_WORDS : words;
		for (size_t i = first; i < end; i++)
			QSPI_TXD0 = buffer[i];
		for (size_t i = first; i < end; i++)
			buffer[i] = receive();
	}
	QSPI_CONFIG = CONFIG_DESELECTED;
}

static void modify(uint8_t opcode, uint32_t address, size_t bytes)
{
	short_command(&QSPI_TXD1, WRITE_ENABLE);
	command(opcode, address, bytes);
	while (short_command(&QSPI_TXD2, READ_STATUS) & 1) {
	}
}

static uint32_t pattern(uint32_t address)
{
	return mix(address, address >> 8);
}

int main(void)
{
	QSPI_LINEAR_CONFIG = 0;
	QSPI_CONFIG = CONFIG_DESELECTED;
	QSPI_ENABLE = 1;

	for (uint32_t address = 0; address < BYTES; address += SECTOR)
		modify(SECTOR_ERASE, address, 0);
	for (uint32_t address = 0; address < BYTES; address += PAGE) {
		for (uint32_t i = 0; i < PAGE / 4; i++)
			buffer[1 + i] = pattern(address + 4 * i);
		modify(PAGE_PROGRAM, address, PAGE);
	}
	uint32_t sum = 0;
	for (uint32_t address = 0; address < BYTES; address += READ_BYTES) {
		command(READ, address, READ_BYTES);
		for (uint32_t i = 0; i < READ_BYTES / 4; i++) {
			CHECK(buffer[1 + i] == pattern(address + 4 * i));
			sum = mix(sum, buffer[1 + i]);
		}
	}
	return report(sum);
}
