;; The loops of FLAC's decoding (RFC 9639). flac-loops.ts lays out the memory.
;;
;; FLAC's bits run from the top of each byte, and WebAssembly loads little-endian. So a frame is
;; first mirrored: its byte n goes to MIRROR - 1 - n, and one load then gives the next 57 bits.
;; Samples and predictions are 64 bits wide, which is exact at every depth.
;;
;;        0  eight tables of 256 16-bit entries for the CRC
;;     4096  the predictor's 32 weights, of 64 bits
;;  3145728  MIRROR, with room below for a frame and for a damaged subframe to run past its end
(module
  (memory (export "memory") 192)

  (global $bit (mut i32) (i32.const 0))
  (global $endBit (mut i32) (i32.const 0))

  ;; Takes the frame of $length bytes at $from, and starts reading at $bit.
  (func (export "begin") (param $from i32) (param $length i32) (param $bit i32)
    (local $at i32) (local $bytes v128)
    (global.set $bit (local.get $bit))
    (global.set $endBit (i32.shl (local.get $length) (i32.const 3)))
    (loop $next
      (local.set $bytes (v128.load (i32.add (local.get $from) (local.get $at))))
      (v128.store (i32.sub (i32.const 3145712) (local.get $at))
        (i8x16.shuffle 15 14 13 12 11 10 9 8 7 6 5 4 3 2 1 0 (local.get $bytes) (local.get $bytes)))
      (br_if $next
        (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 16))) (local.get $length)))))

  ;; At least the next 57 bits, at the top.
  (func $peek (result i64)
    (i64.shl
      (i64.load (i32.sub (i32.const 3145720) (i32.shr_u (global.get $bit) (i32.const 3))))
      (i64.extend_i32_u (i32.and (global.get $bit) (i32.const 7)))))

  ;; Of 1 to 33 bits.
  (func $signed (param $count i32) (result i64)
    (i64.shr_s (call $peek) (i64.extend_i32_u (i32.sub (i32.const 64) (local.get $count))))
    (global.set $bit (i32.add (global.get $bit) (local.get $count))))

  (func $unsigned (param $count i32) (result i32)
    (i32.and
      (i32.wrap_i64 (call $signed (local.get $count)))
      (i32.sub (i32.shl (i32.const 1) (local.get $count)) (i32.const 1))))

  (func $plain (param $at i32) (param $end i32) (param $depth i32)
    (loop $next
      (if (i32.lt_u (local.get $at) (local.get $end))
        (then
          (i64.store (local.get $at) (call $signed (local.get $depth)))
          (local.set $at (i32.add (local.get $at) (i32.const 8)))
          (br $next)))))

  ;; Reads the residuals of one partition and adds the prediction to each. Both are in one loop, so
  ;; that the processor works on one while it waits for the other. $width is the Rice parameter, or
  ;; the bits of each residual if $escaped. Gives 0 for damage.
  (func $partition (param $at i32) (param $end i32) (param $width i64) (param $escaped i32)
    (param $order i32) (param $shift i64) (result i32)
    (local $bit i64) (local $word i64) (local $zeros i64) (local $value i64) (local $sum i64)
    (local $last i64) (local $tap i32) (local $past i32) (local $far i64)
    (local.set $bit (i64.extend_i32_u (global.get $bit)))
    (local.set $last (i64.load (i32.sub (local.get $at) (i32.const 8))))
    (if (i32.ge_u (local.get $at) (local.get $end)) (then (return (i32.const 1))))
    (loop $sample
      (local.set $far (i64.const 0))
      (loop $residual
        (local.set $word
          (i64.shl
            (i64.load
              (i32.sub (i32.const 3145720) (i32.wrap_i64 (i64.shr_u (local.get $bit) (i64.const 3)))))
            (i64.and (local.get $bit) (i64.const 7))))
        (if (local.get $escaped)
          (then
            (local.set $value
              (select
                (i64.const 0)
                (i64.shr_s (local.get $word) (i64.sub (i64.const 64) (local.get $width)))
                (i64.eqz (local.get $width))))
            (local.set $bit (i64.add (local.get $bit) (local.get $width))))
          (else
            (local.set $zeros (i64.clz (local.get $word)))
            (if (i64.gt_u (local.get $zeros) (i64.const 24))
              (then
                (local.set $far (i64.add (local.get $far) (i64.const 24)))
                (local.set $bit (i64.add (local.get $bit) (i64.const 24)))
                (br_if $residual (i32.lt_u (i32.wrap_i64 (local.get $bit)) (global.get $endBit)))
                (return (i32.const 0))))
            (local.set $bit
              (i64.add (i64.add (i64.add (local.get $bit) (local.get $width)) (i64.const 1))
                (local.get $zeros)))
            ;; The low bits are taken with the 1 that ends the zeros, which so counts one too many.
            (local.set $value
              (i64.add
                (i64.shr_u (i64.shl (local.get $word) (local.get $zeros))
                  (i64.xor (local.get $width) (i64.const 63)))
                (i64.shl (i64.sub (i64.add (local.get $far) (local.get $zeros)) (i64.const 1))
                  (local.get $width))))
            (if (i64.ne (i64.shr_u (local.get $value) (i64.const 32)) (i64.const 0))
              (then (return (i32.const 0))))
            (local.set $value
              (i64.xor (i64.shr_u (local.get $value) (i64.const 1))
                (i64.sub (i64.const 0) (i64.and (local.get $value) (i64.const 1))))))))

      ;; Four weights at a time. Those past the order are 0.
      (local.set $past (i32.sub (local.get $at) (i32.const 64)))
      (local.set $sum
        (i64.add
          (i64.add
            (i64.mul (i64.load (i32.const 4120)) (i64.load offset=32 (local.get $past)))
            (i64.mul (i64.load (i32.const 4112)) (i64.load offset=40 (local.get $past))))
          (i64.mul (i64.load (i32.const 4104)) (i64.load offset=48 (local.get $past)))))
      (if (i32.gt_u (local.get $order) (i32.const 4))
        (then
          (local.set $tap (i32.const 32))
          (loop $taps
            (local.set $sum
              (i64.add (local.get $sum)
                (i64.add
                  (i64.add
                    (i64.mul (i64.load offset=4120 (local.get $tap)) (i64.load (local.get $past)))
                    (i64.mul (i64.load offset=4112 (local.get $tap)) (i64.load offset=8 (local.get $past))))
                  (i64.add
                    (i64.mul (i64.load offset=4104 (local.get $tap)) (i64.load offset=16 (local.get $past)))
                    (i64.mul (i64.load offset=4096 (local.get $tap)) (i64.load offset=24 (local.get $past)))))))
            (local.set $past (i32.sub (local.get $past) (i32.const 32)))
            (br_if $taps
              (i32.lt_u (local.tee $tap (i32.add (local.get $tap) (i32.const 32)))
                (i32.shl (local.get $order) (i32.const 3)))))))
      (local.set $last
        (i64.add (local.get $value)
          (i64.shr_s
            (i64.add (local.get $sum) (i64.mul (i64.load (i32.const 4096)) (local.get $last)))
            (local.get $shift))))
      (i64.store (local.get $at) (local.get $last))
      (br_if $sample
        (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 8))) (local.get $end))))
    (global.set $bit (i32.wrap_i64 (local.get $bit)))
    (i32.const 1))

  ;; The weights of a fixed predictor are binomial coefficients of alternating sign.
  (func $fixedWeights (param $order i32)
    (local $n i32) (local $weight i32)
    (local.set $weight (i32.const -1))
    (loop $next
      (local.set $weight
        (i32.div_s (i32.mul (local.get $weight) (i32.sub (local.get $n) (local.get $order)))
          (i32.add (local.get $n) (i32.const 1))))
      (i64.store offset=4096 (i32.shl (local.get $n) (i32.const 3)) (i64.extend_i32_s (local.get $weight)))
      (br_if $next (i32.lt_u (local.tee $n (i32.add (local.get $n) (i32.const 1))) (i32.const 4)))))

  ;; A subframe of a fixed or a linear predictor. Gives 0 for damage.
  (func $predicted (param $out i32) (param $length i32) (param $depth i32) (param $type i32) (result i32)
    (local $order i32) (local $precision i32) (local $shift i64) (local $method i32) (local $split i32)
    (local $size i32) (local $at i32) (local $end i32) (local $width i32) (local $escaped i32)
    (local.set $order
      (i32.sub (local.get $type) (select (i32.const 8) (i32.const 31) (i32.lt_u (local.get $type) (i32.const 32)))))
    (local.set $at (i32.add (local.get $out) (i32.shl (local.get $order) (i32.const 3))))
    (call $plain (local.get $out) (local.get $at) (local.get $depth))
    (memory.fill (i32.const 4096) (i32.const 0) (i32.const 256))
    (block $damaged
      (if (i32.lt_u (local.get $type) (i32.const 32))
        (then (call $fixedWeights (local.get $order)))
        (else
          (local.set $precision (i32.add (call $unsigned (i32.const 4)) (i32.const 1)))
          (local.set $shift (call $signed (i32.const 5)))
          (br_if $damaged (i32.eq (local.get $precision) (i32.const 16)))
          (br_if $damaged (i64.lt_s (local.get $shift) (i64.const 0)))
          (call $plain (i32.const 4096) (i32.add (i32.const 4096) (i32.shl (local.get $order) (i32.const 3)))
            (local.get $precision))))
      (local.set $method (call $unsigned (i32.const 2)))
      (local.set $split (call $unsigned (i32.const 4)))
      (local.set $size (i32.shr_u (local.get $length) (local.get $split)))
      (br_if $damaged (i32.gt_u (local.get $method) (i32.const 1)))
      (br_if $damaged (i32.ne (i32.shl (local.get $size) (local.get $split)) (local.get $length)))
      (br_if $damaged (i32.lt_u (local.get $size) (local.get $order)))
      (local.set $end (local.get $out))
      (loop $next
        (local.set $end (i32.add (local.get $end) (i32.shl (local.get $size) (i32.const 3))))
        (local.set $width (call $unsigned (i32.add (i32.const 4) (local.get $method))))
        (local.set $escaped
          (i32.eq (local.get $width) (select (i32.const 31) (i32.const 15) (local.get $method))))
        (if (local.get $escaped) (then (local.set $width (call $unsigned (i32.const 5)))))
        (br_if $damaged
          (i32.eqz
            (call $partition (local.get $at) (local.get $end) (i64.extend_i32_u (local.get $width))
              (local.get $escaped) (local.get $order) (local.get $shift))))
        (br_if $damaged (i32.gt_u (global.get $bit) (global.get $endBit)))
        (local.set $at (local.get $end))
        (br_if $next
          (i32.lt_u (local.get $end) (i32.add (local.get $out) (i32.shl (local.get $length) (i32.const 3))))))
      (return (i32.const 1)))
    (i32.const 0))

  ;; Decodes the next subframe to $out. Gives the bit that follows it, or 0 for damage.
  (func (export "subframe") (param $out i32) (param $length i32) (param $depth i32) (result i32)
    (local $type i32) (local $wasted i32) (local $end i32) (local $at i32) (local $value i64)
    (local.set $end (i32.add (local.get $out) (i32.shl (local.get $length) (i32.const 3))))
    (local.set $type (call $unsigned (i32.const 7)))
    (if (call $unsigned (i32.const 1))
      (then
        (local.set $wasted (i32.add (i32.wrap_i64 (i64.clz (call $peek))) (i32.const 1)))
        (global.set $bit (i32.add (global.get $bit) (local.get $wasted)))))
    (local.set $depth (i32.sub (local.get $depth) (local.get $wasted)))
    (block $damaged
      (br_if $damaged (i32.lt_s (local.get $depth) (i32.const 1)))
      (block $read
        (if (i32.eqz (local.get $type))
          (then
            (local.set $value (call $signed (local.get $depth)))
            (local.set $at (local.get $out))
            (loop $next
              (i64.store (local.get $at) (local.get $value))
              (br_if $next (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 8))) (local.get $end))))
            (br $read)))
        (if (i32.eq (local.get $type) (i32.const 1))
          (then (call $plain (local.get $out) (local.get $end) (local.get $depth)) (br $read)))
        (br_if $damaged
          (i32.and
            (i32.gt_u (i32.sub (local.get $type) (i32.const 8)) (i32.const 4))
            (i32.gt_u (i32.sub (local.get $type) (i32.const 32)) (i32.const 31))))
        (br_if $damaged
          (i32.eqz (call $predicted (local.get $out) (local.get $length) (local.get $depth) (local.get $type)))))
      (br_if $damaged (i32.gt_u (global.get $bit) (global.get $endBit)))
      (if (local.get $wasted)
        (then
          (loop $next
            (i64.store (local.get $out) (i64.shl (i64.load (local.get $out)) (i64.extend_i32_u (local.get $wasted))))
            (br_if $next (i32.lt_u (local.tee $out (i32.add (local.get $out) (i32.const 8))) (local.get $end))))))
      (return (global.get $bit)))
    (i32.const 0))

  ;; Makes left and right of two channels, of which one is their difference. The layouts are 8 for
  ;; left and side, 9 for side and right, and 10 for mid and side. May write one sample too many.
  (func (export "restoreStereo") (param $layout i32) (param $left i32) (param $right i32) (param $length i32)
    (local $end i32) (local $a v128) (local $b v128)
    (local.set $end (i32.add (local.get $left) (i32.shl (local.get $length) (i32.const 3))))
    (loop $next
      (local.set $a (v128.load (local.get $left)))
      (local.set $b (v128.load (local.get $right)))
      (if (i32.eq (local.get $layout) (i32.const 9))
        (then (v128.store (local.get $left) (i64x2.add (local.get $a) (local.get $b))))
        (else
          (if (i32.eq (local.get $layout) (i32.const 10))
            (then
              (local.set $a
                (i64x2.add (local.get $a) (i64x2.sub (local.get $b) (i64x2.shr_s (local.get $b) (i32.const 1)))))
              (v128.store (local.get $left) (local.get $a))))
          (v128.store (local.get $right) (i64x2.sub (local.get $a) (local.get $b)))))
      (local.set $right (i32.add (local.get $right) (i32.const 16)))
      (br_if $next (i32.lt_u (local.tee $left (i32.add (local.get $left) (i32.const 16))) (local.get $end)))))

  ;; Writes a channel's samples little-endian in $width bytes, one in every $step bytes. Gives 0 if
  ;; one has more than $depth bits.
  (func (export "store") (param $at i32) (param $length i32) (param $depth i32)
    (param $out i32) (param $width i32) (param $step i32) (result i32)
    (local $end i32) (local $value i64) (local $half i64) (local $seen i64)
    (local.set $end (i32.add (local.get $at) (i32.shl (local.get $length) (i32.const 3))))
    (local.set $half (i64.shl (i64.const 1) (i64.extend_i32_u (i32.sub (local.get $depth) (i32.const 1)))))
    (loop $next
      (local.set $value (i64.load (local.get $at)))
      (local.set $seen (i64.or (local.get $seen) (i64.add (local.get $value) (local.get $half))))
      (if (i32.eq (local.get $width) (i32.const 2))
        (then (i64.store16 (local.get $out) (local.get $value)))
        (else
          (if (i32.eq (local.get $width) (i32.const 4))
            (then (i64.store32 (local.get $out) (local.get $value)))
            (else
              (i64.store8 (local.get $out) (local.get $value))
              (if (i32.eq (local.get $width) (i32.const 3))
                (then (i64.store16 offset=1 (local.get $out) (i64.shr_u (local.get $value) (i64.const 8)))))))))
      (local.set $out (i32.add (local.get $out) (local.get $step)))
      (br_if $next (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 8))) (local.get $end))))
    (i64.eqz (i64.shr_u (local.get $seen) (i64.extend_i32_u (local.get $depth)))))

  ;; Eight bytes at a time: table n holds the CRC of a byte that n zero bytes follow.
  (func (export "crc16") (param $at i32) (param $end i32) (result i32)
    (local $crc i32)
    (loop $next
      (if (i32.le_u (i32.add (local.get $at) (i32.const 8)) (local.get $end))
        (then
          (i32.load16_u offset=2560 (i32.shl (i32.load8_u offset=2 (local.get $at)) (i32.const 1)))
          (i32.xor (i32.load16_u offset=2048 (i32.shl (i32.load8_u offset=3 (local.get $at)) (i32.const 1))))
          (i32.xor (i32.load16_u offset=1536 (i32.shl (i32.load8_u offset=4 (local.get $at)) (i32.const 1))))
          (i32.xor (i32.load16_u offset=1024 (i32.shl (i32.load8_u offset=5 (local.get $at)) (i32.const 1))))
          (i32.xor (i32.load16_u offset=512 (i32.shl (i32.load8_u offset=6 (local.get $at)) (i32.const 1))))
          (i32.xor (i32.load16_u (i32.shl (i32.load8_u offset=7 (local.get $at)) (i32.const 1))))
          (i32.xor
            (i32.load16_u offset=3584
              (i32.shl (i32.xor (i32.load8_u (local.get $at)) (i32.shr_u (local.get $crc) (i32.const 8)))
                (i32.const 1))))
          (i32.xor
            (i32.load16_u offset=3072
              (i32.shl (i32.xor (i32.load8_u offset=1 (local.get $at)) (i32.and (local.get $crc) (i32.const 255)))
                (i32.const 1))))
          (local.set $crc)
          (local.set $at (i32.add (local.get $at) (i32.const 8)))
          (br $next))))
    (loop $next
      (if (i32.lt_u (local.get $at) (local.get $end))
        (then
          (local.set $crc
            (i32.xor (i32.and (i32.shl (local.get $crc) (i32.const 8)) (i32.const 0xffff))
              (i32.load16_u
                (i32.shl (i32.xor (i32.load8_u (local.get $at)) (i32.shr_u (local.get $crc) (i32.const 8)))
                  (i32.const 1)))))
          (local.set $at (i32.add (local.get $at) (i32.const 1)))
          (br $next))))
    (local.get $crc)))
