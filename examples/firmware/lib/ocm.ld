/* The 192 KiB of on-chip memory that the BootROM leaves at address 0. */
MEMORY { RAM : ORIGIN = DEFINED(__load) ? __load : 0, LENGTH = 192K }
__stack_size = 0x2000;
INCLUDE sections.ld
