# The benchmark workloads: bare-metal programs that check their own results.
#
#   make               BUILD/mipssim/NAME.elf for pentad and QEMU, BUILD/testmips/NAME.elf for GXemul
#   make PERCENT=10    the same with a tenth of the rounds
#   make images        the committed builds for JMH, which repeat for ever
#   make check         fails if those are stale
#   make format, make format-check

CROSS ?= mipsel-linux-gnu-
BUILD ?= ../build
PERCENT ?= 100
IMAGES := ../src/main/resources/org/pentad/bench

# The rounds that make about 600 million instructions.
ROUNDS_sort := 150
ROUNDS_sort-user := $(ROUNDS_sort)
ROUNDS_matrix := 350
ROUNDS_strings := 490
ROUNDS_chase := 335
ROUNDS_calls := 530
ROUNDS_tlb := 490
ROUNDS_syscalls := 545
NAMES := sort sort-user matrix strings chase calls tlb syscalls

CC := $(CROSS)gcc
CFLAGS := -O2 -std=gnu11 -Wall -Wextra -Werror -mips32r2 -msoft-float -mno-abicalls -fno-pic -G0 \
	-ffreestanding -fno-tree-loop-distribute-patterns -fno-stack-protector -fdata-sections
LINK = $(CROSS)ld -n --gc-sections -T runtime/link.ld -o $@ $(filter %.o,$^)
HEADERS := $(wildcard *.h runtime/*.h)
SOURCES := $(wildcard *.c runtime/*.c) $(HEADERS)
OBJ := $(BUILD)/objects
RUNTIME := $(addprefix $(OBJ)/runtime/,start.o user.o user_mode.o paging.o) runtime/link.ld

.PHONY: all images check format format-check clean always
.SECONDARY:
.DELETE_ON_ERROR:
MAKEFLAGS += --no-builtin-rules

all: $(NAMES:%=$(BUILD)/mipssim/%.elf) $(NAMES:%=$(BUILD)/testmips/%.elf)

images: $(NAMES:%=$(BUILD)/forever/%.elf)
	mkdir -p $(IMAGES) && install -m 644 $^ $(IMAGES)

check: $(NAMES:%=$(BUILD)/forever/%.elf)
	@for built in $^; do cmp $$built $(IMAGES)/$${built##*/} || \
		{ echo "stale: run 'make -C bench/workloads images'" >&2; exit 1; }; done

format:
	clang-format -i $(SOURCES)

format-check:
	clang-format --dry-run --Werror $(SOURCES)

clean:
	rm -rf $(addprefix $(BUILD)/,objects mipssim testmips forever)

# The board comes last, so that the measured code lies at the same addresses on every emulator.
$(BUILD)/mipssim/%.elf: $(RUNTIME) $(OBJ)/%.o $(OBJ)/sorting.o $(OBJ)/counted/%.o $(OBJ)/board/mipssim.o
	@mkdir -p $(@D)
	$(LINK)

$(BUILD)/testmips/%.elf: $(RUNTIME) $(OBJ)/%.o $(OBJ)/sorting.o $(OBJ)/counted/%.o $(OBJ)/board/testmips.o
	@mkdir -p $(@D)
	$(LINK)

$(BUILD)/forever/%.elf: $(RUNTIME) $(OBJ)/%.o $(OBJ)/sorting.o $(OBJ)/forever/%.o $(OBJ)/board/mipssim.o
	@mkdir -p $(@D)
	$(LINK) --strip-debug

$(OBJ)/counted/%.o: runtime/harness.c $(HEADERS) Makefile $(OBJ)/percent
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) -DNAME='"$*"' -DROUNDS='($(ROUNDS_$*) * $(PERCENT) + 99) / 100' -c -o $@ $<

$(OBJ)/forever/%.o: runtime/harness.c $(HEADERS) Makefile
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) -DNAME='"$*"' -DROUNDS=0 -c -o $@ $<

$(OBJ)/board/%.o: runtime/board.c $(HEADERS) Makefile
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) -DBOARD_$* -c -o $@ $<

$(OBJ)/%.o: %.c $(HEADERS) Makefile
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) -c -o $@ $<

$(OBJ)/%.o: %.S $(HEADERS) Makefile
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) -c -o $@ $<

# Touched only when PERCENT changes.
$(OBJ)/percent: always
	@mkdir -p $(@D)
	@echo $(PERCENT) | cmp -s - $@ || echo $(PERCENT) > $@
