#!/bin/bash
# Usage: aarch64.sh GENERATOR
# Cross-builds, and checks the path aarch64 under qemu-user: on every official vector, against GMP,
# and for what it leaves on the stack. GENERATOR is a native ffm2_generate.
# shellcheck source=tests/install/common.sh
. "$(dirname "$0")/common.sh"

# With -z text, code that is not position independent fails to link.
cmake -S "$checkout" --preset aarch64 -B "$PWD/build" -DFFM2_GENERATOR="$1" -DFFM2_WERROR=ON \
    -DFFM2_TESTS=ON -DCMAKE_C_FLAGS=-mbranch-protection=standard \
    -DCMAKE_MODULE_LINKER_FLAGS=-Wl,-z,text --log-level=WARNING
cmake --build build --target ffm2_command ffm2_provider ffm2_shared test_field test_kem \
    > build.log || fail "$(cat build.log)"

# One object without a mark would cost the whole file that protection.
for file in ffm2 ffm2.so lib/libffm2.so; do
    says 'AArch64 feature: BTI, PAC' aarch64-linux-gnu-readelf --notes build/$file
    says 'GNU_STACK.* RW ' aarch64-linux-gnu-readelf --segments --wide build/$file
done

says 'aarch64 .*chosen by cpu=auto' qemu-aarch64 build/ffm2 info

# This processor enforces BTI and PAC. The self-test takes the portable path as well.
qemu-aarch64 -cpu max build/ffm2 selftest --algorithm all

# This one has nothing beyond ARMv8.0.
export QEMU_CPU=cortex-a53
CK_RUN_CASE=the_stack_keeps_no_secret qemu-aarch64 build/tests/sike/test_kem aarch64
{
    echo build/tests/soft_backend/test_field aarch64
    printf 'build/ffm2 selftest --cpu aarch64 --full --algorithm %s\n' SIKEp{751,610,503,434}{_compressed,}
} | xargs -P "$(nproc)" -L 1 qemu-aarch64
