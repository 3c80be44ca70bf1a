/* What both updaters do. The new image has already arrived in RAM, and goes to the start of the flash. */
#include "boot-image.h"
#include "flash.h"

#define NEW_IMAGE ((uint8_t *)0x2000000)

static uint32_t image_length(void)
{
	uint32_t end = 0;
	for (const struct partition *each = partition_table(NEW_IMAGE); each->total_length != 0; each++) {
		uint32_t last = each->attributes & ATTRIBUTE_MD5 ? 4 * each->digest_offset + DIGEST_SIZE : 4 * (each->offset + each->total_length);
		end = last > end ? last : end;
	}
	return end;
}

static NOINLINE void erase_slot(uint32_t length)
{
	for (uint32_t at = 0; at < length; at += SECTOR_SIZE)
		flash_erase_sector(at);
}

static NOINLINE void write_image(uint32_t length)
{
	for (uint32_t at = 0; at < length; at += PAGE_SIZE)
		flash_program(at, (const uint32_t *)(NEW_IMAGE + at), length - at < PAGE_SIZE ? length - at : PAGE_SIZE);
}
