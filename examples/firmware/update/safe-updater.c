/* Keeps the header invalid for as long as the image is incomplete, so that the BootROM goes on to the golden image. */
#include "update.h"

static NOINLINE void write_signature(uint32_t signature)
{
	flash_program(SIGNATURE_OFFSET, &signature, sizeof signature);
}

int main(void)
{
	uint32_t length = image_length();
	CHECK(length > 0);
	uint32_t *signature = (uint32_t *)(NEW_IMAGE + SIGNATURE_OFFSET);
	uint32_t valid = *signature;
	flash_init();

	/* An interrupted erase can spare the old header and still damage the loader behind it. */
	write_signature(0);
	erase_slot(length);
	*signature = 0xFFFFFFFF;
	write_image(length);
	write_signature(valid);
	puts("updated");
	return 0;
}
