/* QEMU is many times slower at stores to a page that holds code, which would flatter zynqsim. */
__data_alignment = 4096;
INCLUDE ddr.ld
