/* The ways in which a program can end, or fail to. ENDING names one of these functions. */
#include "zynq.h"

#define QSPI_STATUS 0xE000D004u
#define QSPI_RX_NOT_EMPTY BIT(4)
#define ETHERNET_CONTROL 0xE000B000u

volatile bool transfer_done;

/* Nothing was sent, so nothing will arrive. */
NOINLINE void wait_for_flash_reply(void) {
  while (!(REG(QSPI_STATUS) & QSPI_RX_NOT_EMPTY)) {
  }
}

NOINLINE void wait_for_flag(void) {
  while (!transfer_done) {
  }
}

/* The PL is empty, so nothing answers there. */
NOINLINE void follow_wild_pointer(void) { printf("%x\n", (unsigned)REG(0x43C00000u)); }

NOINLINE void read_ethernet(void) { printf("control %x\n", (unsigned)REG(ETHERNET_CONTROL)); }

NOINLINE void shout(void) {
  for (int c; (c = getchar()) != '.';) putchar(c >= 'a' && c <= 'z' ? c - 'a' + 'A' : c);
  puts("");
}

NOINLINE void chatter(void) {
  for (unsigned line = 0;; line++) printf("<b>line</b> %u </script>\n", line);
}

NOINLINE void fail(void) { exit(3); }

int main(void) {
  puts("starting");
  ENDING();
  puts("finished");
  return 0;
}
