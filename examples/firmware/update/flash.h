/* A polled driver for one QSPI flash chip, or two in parallel, with 3-byte addresses. Each call returns when the chip is ready again. */
#include "zynq.h"

#ifndef CHIPS
#define CHIPS 1
#endif

#define SECTOR_SIZE (CHIPS * 0x10000)
#define PAGE_SIZE (CHIPS * 256)

void flash_init(void);
/* Sends an opcode and one byte of data, after a write enable. */
void flash_write_register(uint8_t opcode, uint8_t value);
void flash_erase_sector(uint32_t address);
/* Whole words, within one page. */
void flash_program(uint32_t address, const uint32_t *words, uint32_t bytes);
