/* Something to point a debugger at. The loop is hot, so it is translated before anything stops in it. */
#include "zynq.h"

#define CDMA 0x7E200000u
#define CDMA_STATUS (CDMA + 0x04)
#define CDMA_SOURCE (CDMA + 0x18)
#define CDMA_DESTINATION (CDMA + 0x20)
#define CDMA_LENGTH (CDMA + 0x28)
#define CDMA_IDLE BIT(1)

struct reading {
  uint32_t count;
  double mean;
} reading;

volatile uint32_t milestone;
volatile uint32_t spins;
uint32_t source[8] ALIGNED(CACHE_LINE) = {11, 22, 33};
uint32_t destination[8] ALIGNED(CACHE_LINE);

NOINLINE uint32_t mix(uint32_t value, uint32_t round) {
  uint32_t doubled = value * 2;
  if (round == 300000) milestone = round;
  return (doubled ^ round) + 1;
}

NOINLINE uint32_t churn(uint32_t first, uint32_t last) {
  uint32_t value = 1;
  for (uint32_t round = first; round < last; round++) value = mix(value, round);
  return value;
}

NOINLINE void record(uint32_t count, double mean) {
  reading.count = count;
  reading.mean = mean;
}

NOINLINE void copy_by_dma(void) {
  dcache_flush_all();
  REG(CDMA_SOURCE) = (uint32_t)source;
  REG(CDMA_DESTINATION) = (uint32_t)destination;
  REG(CDMA_LENGTH) = sizeof source;
  while (!(REG(CDMA_STATUS) & CDMA_IDLE)) {
  }
}

int main(void) {
  churn(0, 200000);
  record(7, 2.5);
  churn(200000, 400000);
  copy_by_dma();
  printf("count %u\n", (unsigned)reading.count);
  for (;;) spins++;
}
