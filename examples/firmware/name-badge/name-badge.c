/* Asks for a name, and keeps it in flash when the button on MIO 50 is pressed. */
#include "../flash-demo/qspi.h"

#define GPIO_BANK1_PINS REG(0xE000A064)
#define BUTTON BIT(50 - 32)
#define RECORD_ADDRESS 0x100000
#define RECORD_VALID 0x600DF00Du

struct record {
  char name[16];
  uint32_t valid;
};

static void program(uint32_t address, const void *data, size_t bytes) {
  flash_program_page(address, data, bytes);
  while (flash_busy()) {
  }
}

/* The mark goes last, so a record that a power cut interrupts is never believed. */
static void save(struct record *record) {
  flash_erase_sector(RECORD_ADDRESS);
  while (flash_busy()) {
  }
  program(RECORD_ADDRESS, record->name, sizeof record->name);
  record->valid = RECORD_VALID;
  program(RECORD_ADDRESS + offsetof(struct record, valid), &record->valid, sizeof record->valid);
}

int main(void) {
  struct record record;
  qspi_init();
  flash_read(RECORD_ADDRESS, &record, sizeof record);
  if (record.valid == RECORD_VALID) {
    printf("Hello again, %s\n", record.name);
    return 0;
  }

  printf("Name? ");
  memset(&record, 0, sizeof record);
  for (size_t length = 0; length < sizeof record.name - 1; length++) {
    int c = getchar();
    if (c == '\r' || c == '\n') break;
    record.name[length] = c;
  }
  puts("Press the button to save");
  while (!(GPIO_BANK1_PINS & BUTTON)) {
  }
  save(&record);
  puts("Saved");
  return 0;
}
