MEMORY { RAM : ORIGIN = DEFINED(__load) ? __load : 0x00100000, LENGTH = 256M }
__stack_size = 0x10000;
INCLUDE sections.ld
