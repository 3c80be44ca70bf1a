/* The layout shared by ddr.ld and ocm.ld. The including script defines the region RAM and __stack_size. */
ENTRY(_vectors)

SECTIONS
{
	.text : {
		KEEP(*(.vectors))
		*(.text .text.*)
	} > RAM
	.rodata : {
		*(.rodata .rodata.*)
		. = ALIGN(DEFINED(__data_alignment) ? __data_alignment : 1);
	} > RAM
	.data : { *(.data .data.*) } > RAM
	.bss (NOLOAD) : ALIGN(32) {
		__bss_start = .;
		*(.bss .bss.* COMMON)
		. = ALIGN(32);
		__bss_end = .;
	} > RAM
	.stacks (NOLOAD) : {
		. += __stack_size; __stack = .;
		. += 0x1000; __irq_stack = .;
		. += 0x400; __fiq_stack = .;
		. += 0x400; __svc_stack = .;
		. += 0x400; __abort_stack = .;
		. += 0x400; __undefined_stack = .;
	} > RAM
	.noinit (NOLOAD) : {
		. = ALIGN(0x4000); translation_table = .; . += 0x4000;
		*(.noinit .noinit.*)
		end = .;
	} > RAM
	/DISCARD/ : { *(.comment .ARM.exidx* .note.*) }
}
