/* A few flash commands whose bytes are easy to find in a waveform, with a DMA copy running through the erase. */
#include "zynq.h"

#define QSPI 0xE000D000u
#define QSPI_CONFIG (QSPI + 0x00)
#define QSPI_STATUS (QSPI + 0x04)
#define QSPI_ENABLE (QSPI + 0x14)
#define QSPI_RXD (QSPI + 0x20)
#define QSPI_TXD1 (QSPI + 0x80)
#define QSPI_LINEAR_CONFIG (QSPI + 0xA0)
/* Flash mode, HOLD high, manual select, 32-bit FIFO, clock / 8, master. */
#define CONFIG (BIT(31) | BIT(19) | BIT(14) | 3u << 6 | 2u << 3 | BIT(0))
#define DESELECTED BIT(10)
#define RX_NOT_EMPTY BIT(4)

#define CDMA 0x7E200000u
#define COPY_FROM 0x01000000u
#define COPY_TO 0x02000000u
#define COPY_BYTES 0x10000u

static void command(uint8_t *bytes, unsigned count) {
  REG(QSPI_CONFIG) = CONFIG;
  for (unsigned i = 0; i < count; i++) {
    REG(QSPI_TXD1) = bytes[i];
    while (!(REG(QSPI_STATUS) & RX_NOT_EMPTY)) {
    }
    bytes[i] = REG(QSPI_RXD) >> 24;
  }
  REG(QSPI_CONFIG) = CONFIG | DESELECTED;
}

static void wait_until_ready(void) {
  for (uint8_t status[2] = {0, 1}; status[1] & 1; sleep_ms(1)) {
    status[0] = 0x05;
    command(status, 2);
  }
}

static void start_copy(void) {
  for (unsigned offset = 0; offset < COPY_BYTES; offset += 4) REG(COPY_FROM + offset) = offset * 3;
  dcache_flush_all();
  REG(CDMA + 0x18) = COPY_FROM;
  REG(CDMA + 0x20) = COPY_TO;
  REG(CDMA + 0x28) = COPY_BYTES;
}

int main(void) {
  REG(QSPI_LINEAR_CONFIG) = 0;
  REG(QSPI_CONFIG) = CONFIG | DESELECTED;
  REG(QSPI_ENABLE) = 1;

  command((uint8_t[]){0x9F, 0, 0, 0}, 4);
  command((uint8_t[]){0x06}, 1);
  command((uint8_t[]){0x20, 0x01, 0x20, 0x00}, 4);
  start_copy();
  wait_until_ready();
  command((uint8_t[]){0x06}, 1);
  command((uint8_t[]){0x02, 0x01, 0x20, 0x10, 0xCA, 0xFE, 0x42}, 7);
  wait_until_ready();

  uint8_t read[7] = {0x03, 0x01, 0x20, 0x10};
  command(read, sizeof read);
  dcache_invalidate((void *)COPY_TO, COPY_BYTES);
  printf("read %02x%02x%02x, copied %x\n", read[4], read[5], read[6], (unsigned)REG(COPY_TO + COPY_BYTES - 4));
  return 0;
}
