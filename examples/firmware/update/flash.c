#include "flash.h"

#define QSPI(offset) REG(0xE000D000 + (offset))
#define CONFIG QSPI(0x00)
#define STATUS QSPI(0x04)
#define ENABLE QSPI(0x14)
#define TX_WORD QSPI(0x1C)
#define RX QSPI(0x20)
#define TX_ONE_BYTE QSPI(0x80)
#define TX_TWO_BYTES QSPI(0x84)
#define LINEAR_CONFIG QSPI(0xA0)

/* Flash mode, HOLD driven, manual select, 32-bit FIFO, a quarter of the clock, master. */
#define CONFIG_SELECTED (BIT(31) | BIT(19) | BIT(14) | 3 << 6 | 1 << 3 | BIT(0))
#define CONFIG_DESELECTED (CONFIG_SELECTED | BIT(10))
#define TWO_PARALLEL_CHIPS (BIT(30) | BIT(29))
#define STATUS_RX_NOT_EMPTY BIT(4)

enum { PAGE_PROGRAM = 0x02, READ_STATUS = 0x05, WRITE_ENABLE = 0x06, SECTOR_ERASE = 0xD8 };
#define FLASH_BUSY BIT(0)

static uint32_t exchange(volatile uint32_t *port, uint32_t value)
{
	*port = value;
	while (!(STATUS & STATUS_RX_NOT_EMPTY)) {
	}
	return RX;
}

/* One selection. Returns the last byte received. */
static uint8_t command(volatile uint32_t *port, uint32_t first, const uint32_t *words, uint32_t count)
{
	CONFIG = CONFIG_SELECTED;
	uint32_t reply = exchange(port, first);
	while (count--)
		reply = exchange(&TX_WORD, *words++);
	CONFIG = CONFIG_DESELECTED;
	return reply >> 24;
}

static inline __attribute__((always_inline)) void modify(volatile uint32_t *port, uint32_t first, const uint32_t *words, uint32_t count)
{
	command(&TX_ONE_BYTE, WRITE_ENABLE, NULL, 0);
	command(port, first, words, count);
	while (command(&TX_TWO_BYTES, READ_STATUS, NULL, 0) & FLASH_BUSY) {
	}
}

void flash_init(void)
{
	ENABLE = 0;
	LINEAR_CONFIG = CHIPS == 2 ? TWO_PARALLEL_CHIPS : 0;
	CONFIG = CONFIG_DESELECTED;
	ENABLE = 1;
}

void flash_write_register(uint8_t opcode, uint8_t value)
{
	modify(&TX_TWO_BYTES, opcode | value << 8, NULL, 0);
}

void flash_erase_sector(uint32_t address)
{
	modify(&TX_WORD, SECTOR_ERASE | __builtin_bswap32(address / CHIPS), NULL, 0);
}

void flash_program(uint32_t address, const uint32_t *words, uint32_t bytes)
{
	modify(&TX_WORD, PAGE_PROGRAM | __builtin_bswap32(address / CHIPS), words, bytes / 4);
}
