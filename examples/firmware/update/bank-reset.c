/* Selects the upper 16 MiB of a 32 MiB Spansion flash, and resets the Zynq without selecting the lower again. */
#include "flash.h"

#define REBOOT_STATUS REG(0xF8000258)
#define SOFTWARE_RESET BIT(19)
#define WRITE_BANK_REGISTER 0x17

int main(void)
{
	if (REBOOT_STATUS & SOFTWARE_RESET) {
		puts("back after the reset");
		return 0;
	}
	flash_init();
	flash_write_register(WRITE_BANK_REGISTER, 1);
	puts("resetting with bank 1 selected");
	system_reset();
}
