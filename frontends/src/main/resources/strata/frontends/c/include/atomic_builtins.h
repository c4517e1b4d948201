/* gcc's `__atomic` and `__sync` functions. Each evaluates its operands, and then makes its access as one step. */
#define $acquires(order) ((order) != __ATOMIC_RELAXED && (order) != __ATOMIC_RELEASE)
#define $releases(order) ((order) >= __ATOMIC_RELEASE)
#define $ordered(order) (__builtin_constant_p(order) && (order) == __ATOMIC_SEQ_CST ? __ATOMIC_SEQ_CST : ($relax(), (order)))
#define $access_ends(reads, writes) $omp_atomic_end((void *) $at, reads, writes, $acquires($order), $releases($order), $order == __ATOMIC_SEQ_CST)
#define $access_to(pointer) __auto_type $at = (pointer); typedef typeof((0, *$at)) $held

#define __atomic_load_n(pointer, order) ({ $access_to(pointer); int $order = $ordered(order); $omp_atomic_begin((void *) $at, 1); \
    $held $old = $or_stale($plain(*$at), $order == __ATOMIC_SEQ_CST); $access_ends(1, 0); $old; })
#define __atomic_store_n(pointer, value, order) ({ $access_to(pointer); $held $new = (value); int $order = $ordered(order); \
    $omp_atomic_begin((void *) $at, 1); $plain(*$at) = $new; $access_ends(0, 1); })
#define $update(pointer, value, order, result, new) ({ $access_to(pointer); __auto_type $given = (value); int $order = $ordered(order); \
    $omp_atomic_begin((void *) $at, 1); $held $old = $plain(*$at), $new = new; $plain(*$at) = $new; $access_ends(1, 1); result; })

/* `expected` is a place, which gets the value that was found if that is another. */
#define $compare_exchange(pointer, expected, value, is_weak, success, failure) ({ $access_to(pointer); \
    $held *$expected = (expected), $wanted = *$expected, $new = (value); int $order = $ordered(failure), $on_success = $ordered(success); \
    $omp_atomic_begin((void *) $at, 1); $held $old = $plain(*$at); _Bool $swaps = $old == $wanted && !((is_weak) && $choose_int(2)); \
    if ($swaps) $plain(*$at) = $new, $order = $on_success; $access_ends(1, $swaps); if (!$swaps) *$expected = $old; $swaps; })

#define __atomic_exchange_n(pointer, value, order) $update(pointer, value, order, $old, $given)
#define __atomic_compare_exchange_n $compare_exchange
#define __atomic_load(pointer, result, order) ((void) (*(result) = __atomic_load_n(pointer, order)))
#define __atomic_store(pointer, value, order) __atomic_store_n(pointer, *(value), order)
#define __atomic_exchange(pointer, value, result, order) ((void) (*(result) = __atomic_exchange_n(pointer, *(value), order)))
#define __atomic_compare_exchange(pointer, expected, value, is_weak, success, failure) $compare_exchange(pointer, expected, *(value), is_weak, success, failure)
#define __atomic_fetch_add(pointer, value, order) $update(pointer, value, order, $old, $wrapping_sum($old, $given, 1, 0))
#define __atomic_fetch_sub(pointer, value, order) $update(pointer, value, order, $old, $wrapping_sum($old, $given, -1, 0))
#define __atomic_fetch_and(pointer, value, order) $update(pointer, value, order, $old, $old & $given)
#define __atomic_fetch_or(pointer, value, order) $update(pointer, value, order, $old, $old | $given)
#define __atomic_fetch_xor(pointer, value, order) $update(pointer, value, order, $old, $old ^ $given)
#define __atomic_fetch_nand(pointer, value, order) $update(pointer, value, order, $old, ~($old & $given))
#define __atomic_add_fetch(pointer, value, order) $update(pointer, value, order, $new, $wrapping_sum($old, $given, 1, 0))
#define __atomic_sub_fetch(pointer, value, order) $update(pointer, value, order, $new, $wrapping_sum($old, $given, -1, 0))
#define __atomic_and_fetch(pointer, value, order) $update(pointer, value, order, $new, $old & $given)
#define __atomic_or_fetch(pointer, value, order) $update(pointer, value, order, $new, $old | $given)
#define __atomic_xor_fetch(pointer, value, order) $update(pointer, value, order, $new, $old ^ $given)
#define __atomic_nand_fetch(pointer, value, order) $update(pointer, value, order, $new, ~($old & $given))
#define __atomic_test_and_set(pointer, order) ((_Bool) __atomic_exchange_n((char *) (pointer), 1, order))
#define __atomic_clear(pointer, order) __atomic_store_n((char *) (pointer), 0, order)
#define __atomic_signal_fence(order) ((void) (order))
#define __atomic_always_lock_free(size, pointer) ((size) <= 8)
#define __atomic_is_lock_free(size, pointer) ((size) <= 8)
#define __atomic_thread_fence(order) ({ int $order = (order); \
    if ($order == __ATOMIC_SEQ_CST) $give_way(); $omp_flush($acquires($order), $releases($order), $order == __ATOMIC_SEQ_CST); })

#define __sync_fetch_and_add(pointer, value) __atomic_fetch_add(pointer, value, __ATOMIC_SEQ_CST)
#define __sync_fetch_and_sub(pointer, value) __atomic_fetch_sub(pointer, value, __ATOMIC_SEQ_CST)
#define __sync_fetch_and_and(pointer, value) __atomic_fetch_and(pointer, value, __ATOMIC_SEQ_CST)
#define __sync_fetch_and_or(pointer, value) __atomic_fetch_or(pointer, value, __ATOMIC_SEQ_CST)
#define __sync_fetch_and_xor(pointer, value) __atomic_fetch_xor(pointer, value, __ATOMIC_SEQ_CST)
#define __sync_fetch_and_nand(pointer, value) __atomic_fetch_nand(pointer, value, __ATOMIC_SEQ_CST)
#define __sync_add_and_fetch(pointer, value) __atomic_add_fetch(pointer, value, __ATOMIC_SEQ_CST)
#define __sync_sub_and_fetch(pointer, value) __atomic_sub_fetch(pointer, value, __ATOMIC_SEQ_CST)
#define __sync_and_and_fetch(pointer, value) __atomic_and_fetch(pointer, value, __ATOMIC_SEQ_CST)
#define __sync_or_and_fetch(pointer, value) __atomic_or_fetch(pointer, value, __ATOMIC_SEQ_CST)
#define __sync_xor_and_fetch(pointer, value) __atomic_xor_fetch(pointer, value, __ATOMIC_SEQ_CST)
#define __sync_nand_and_fetch(pointer, value) __atomic_nand_fetch(pointer, value, __ATOMIC_SEQ_CST)
#define __sync_lock_test_and_set(pointer, value) __atomic_exchange_n(pointer, value, __ATOMIC_ACQUIRE)
#define __sync_lock_release(pointer) __atomic_store_n(pointer, 0, __ATOMIC_RELEASE)
#define __sync_synchronize() __atomic_thread_fence(__ATOMIC_SEQ_CST)
#define __sync_bool_compare_and_swap(pointer, old, value) ({ typeof((0, *(pointer))) $found = (old); \
    $compare_exchange(pointer, &$found, value, 0, __ATOMIC_SEQ_CST, __ATOMIC_SEQ_CST); })
#define __sync_val_compare_and_swap(pointer, old, value) ({ typeof((0, *(pointer))) $found = (old); \
    $compare_exchange(pointer, &$found, value, 0, __ATOMIC_SEQ_CST, __ATOMIC_SEQ_CST); $found; })
