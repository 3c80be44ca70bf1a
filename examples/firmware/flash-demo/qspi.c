#include "qspi.h"

#define FIFO_BYTES (63 * 4)
#define WRITE_IN_PROGRESS BIT(0)

void qspi_init(void)
{
	QSPI_ENABLE = 0;
	QSPI_CONFIG = CONFIG_FLASH_MASTER | CONFIG_DIVIDE_BY(8) | CONFIG_MANUAL_SELECT | CONFIG_DESELECT;
	QSPI_LINEAR_CONFIG = 0;
	QSPI_ENABLE = 1;
}

void qspi_select(void) { QSPI_CONFIG &= ~CONFIG_DESELECT; }
void qspi_deselect(void) { QSPI_CONFIG |= CONFIG_DESELECT; }

/* One FIFO's worth, in words of one length: the controller cannot hold a mixture. */
static void burst(const uint8_t *out, uint8_t *in, size_t bytes, size_t word_bytes)
{
	for (size_t at = 0; at < bytes; at += word_bytes) {
		uint32_t word = ~0u;
		if (out)
			memcpy(&word, out + at, word_bytes);
		if (word_bytes == 4)
			QSPI_TXD0 = word;
		else
			QSPI_TXD(word_bytes) = word;
	}
	while (!(QSPI_STATUS & STATUS_TX_EMPTY))
		;
	for (size_t at = 0; at < bytes; at += word_bytes) {
		/* A short reply arrives in the top bytes. */
		uint32_t word = QSPI_RXD >> (32 - 8 * word_bytes);
		if (in)
			memcpy(in + at, &word, word_bytes);
	}
}

void qspi_exchange(const void *out, void *in, size_t bytes)
{
	for (size_t done = 0; done < bytes;) {
		size_t left = bytes - done;
		size_t count = left < 4 ? left : left < FIFO_BYTES ? left & ~3u : FIFO_BYTES;
		burst(out ? (const uint8_t *)out + done : NULL, in ? (uint8_t *)in + done : NULL, count,
		      count < 4 ? count : 4);
		done += count;
	}
}

void qspi_map(uint8_t opcode, unsigned dummy_bytes)
{
	QSPI_ENABLE = 0;
	QSPI_CONFIG &= ~(CONFIG_MANUAL_SELECT | CONFIG_DESELECT);
	QSPI_LINEAR_CONFIG = LINEAR_ON | LINEAR_DUMMY_BYTES(dummy_bytes) | opcode;
	QSPI_ENABLE = 1;
}

static uint32_t command(uint8_t opcode, size_t reply_bytes)
{
	uint8_t bytes[4] = {opcode};
	qspi_select();
	qspi_exchange(bytes, bytes, 1 + reply_bytes);
	qspi_deselect();
	return (uint32_t)(bytes[1] << 16 | bytes[2] << 8 | bytes[3]) >> (24 - 8 * reply_bytes);
}

uint32_t flash_id(void) { return command(READ_ID, 3); }
bool flash_busy(void) { return command(READ_STATUS, 1) & WRITE_IN_PROGRESS; }
void flash_write_enable(void) { command(WRITE_ENABLE, 0); }

void flash_begin(uint8_t opcode, uint32_t address)
{
	uint8_t header[] = {opcode, address >> 16, address >> 8, address};
	qspi_select();
	qspi_exchange(header, NULL, sizeof header);
}

void flash_erase_sector(uint32_t address)
{
	flash_write_enable();
	flash_begin(SECTOR_ERASE, address);
	qspi_deselect();
}

void flash_program_page(uint32_t address, const void *data, size_t bytes)
{
	flash_write_enable();
	flash_begin(PAGE_PROGRAM, address);
	qspi_exchange(data, NULL, bytes);
	qspi_deselect();
}

void flash_read(uint32_t address, void *data, size_t bytes)
{
	flash_begin(READ, address);
	qspi_exchange(NULL, data, bytes);
	qspi_deselect();
}
