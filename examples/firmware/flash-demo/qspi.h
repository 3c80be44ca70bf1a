/* A small polled driver for the PS Quad-SPI controller and the flash behind it. */
#ifndef QSPI_H
#define QSPI_H

#include "zynq.h"

#define QSPI_CONFIG REG(0xE000D000)
#define QSPI_STATUS REG(0xE000D004)
#define QSPI_ENABLE REG(0xE000D014)
#define QSPI_TXD0 REG(0xE000D01C)
#define QSPI_RXD REG(0xE000D020)
/* Sends 1, 2 or 3 bytes. */
#define QSPI_TXD(bytes) REG(0xE000D07C + 4 * (bytes))
#define QSPI_LINEAR_CONFIG REG(0xE000D0A0)
#define QSPI_WINDOW 0xFC000000u

#define CONFIG_FLASH_MASTER (BIT(31) | BIT(19) | 3u << 6 | BIT(0))
#define CONFIG_DIVIDE_BY(power_of_two) ((uint32_t)(__builtin_ctz(power_of_two) - 1) << 3)
#define CONFIG_DESELECT BIT(10)
#define CONFIG_MANUAL_SELECT BIT(14)
#define CONFIG_MANUAL_START BIT(15)
#define STATUS_TX_EMPTY BIT(2)
#define LINEAR_ON BIT(31)
#define LINEAR_DUMMY_BYTES(count) ((count) << 8)

#define FLASH_PAGE 256
#define FLASH_SECTOR 0x10000

enum flash_opcode {
	PAGE_PROGRAM = 0x02,
	READ = 0x03,
	READ_STATUS = 0x05,
	WRITE_ENABLE = 0x06,
	FAST_READ = 0x0B,
	QUAD_READ = 0x6B,
	READ_ID = 0x9F,
	SECTOR_ERASE = 0xD8,
};

/* I/O mode at an eighth of the reference clock, with manual chip select. */
void qspi_init(void);
void qspi_select(void);
void qspi_deselect(void);
/* Either buffer may be NULL. */
void qspi_exchange(const void *out, void *in, size_t bytes);
/* Maps the flash at QSPI_WINDOW, until the next qspi_init. */
void qspi_map(uint8_t opcode, unsigned dummy_bytes);

/* Selects the chip and sends an opcode and an address. */
void flash_begin(uint8_t opcode, uint32_t address);
uint32_t flash_id(void);
bool flash_busy(void);
void flash_write_enable(void);
/* These two only start the work; it goes on while flash_busy holds. */
void flash_erase_sector(uint32_t address);
void flash_program_page(uint32_t address, const void *data, size_t bytes);
void flash_read(uint32_t address, void *data, size_t bytes);

#endif
