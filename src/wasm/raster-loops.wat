;; The inner loops of PNG and TIFF. raster-loops.ts loads them and owns the layout of the memory past
;; the first page. Each has a plain version that must give the same answers.
(module
  (memory (export "memory") 257 257)

  ;; PNG's filters. Each reads $length bytes at $row and $above, and writes them at $out. A pixel has
  ;; $step bytes, at most 8, and the one to the left of the first stands before $out and $above. Up
  ;; to 15 bytes past each end are read or overwritten.

  (func (export "sub")
    (param $row i32) (param $above i32) (param $out i32) (param $length i32) (param $step i32)
    (local $at i32) (local $left v128)
    (local.set $left (v128.load64_zero (i32.sub (local.get $out) (local.get $step))))
    (loop $pixels
      (local.set $left
        (i8x16.add (local.get $left) (v128.load64_zero (i32.add (local.get $row) (local.get $at)))))
      (v128.store64_lane 0 (i32.add (local.get $out) (local.get $at)) (local.get $left))
      (local.set $at (i32.add (local.get $at) (local.get $step)))
      (br_if $pixels (i32.lt_u (local.get $at) (local.get $length)))))

  (func (export "up")
    (param $row i32) (param $above i32) (param $out i32) (param $length i32) (param $step i32)
    (local $at i32)
    (loop $vectors
      (v128.store (i32.add (local.get $out) (local.get $at))
        (i8x16.add
          (v128.load (i32.add (local.get $row) (local.get $at)))
          (v128.load (i32.add (local.get $above) (local.get $at)))))
      (local.set $at (i32.add (local.get $at) (i32.const 16)))
      (br_if $vectors (i32.lt_u (local.get $at) (local.get $length)))))

  ;; Here and in paeth a byte has a 16-bit lane, whose upper half an 8-bit addition leaves at zero.
  (func (export "average")
    (param $row i32) (param $above i32) (param $out i32) (param $length i32) (param $step i32)
    (local $at i32) (local $left v128)
    (local.set $left (v128.load8x8_u (i32.sub (local.get $out) (local.get $step))))
    (loop $pixels
      (local.set $left
        (i8x16.add
          (v128.load8x8_u (i32.add (local.get $row) (local.get $at)))
          (i16x8.shr_u
            (i16x8.add (local.get $left) (v128.load8x8_u (i32.add (local.get $above) (local.get $at))))
            (i32.const 1))))
      (v128.store64_lane 0 (i32.add (local.get $out) (local.get $at))
        (i8x16.narrow_i16x8_u (local.get $left) (local.get $left)))
      (local.set $at (i32.add (local.get $at) (local.get $step)))
      (br_if $pixels (i32.lt_u (local.get $at) (local.get $length)))))

  (func (export "paeth")
    (param $row i32) (param $above i32) (param $out i32) (param $length i32) (param $step i32)
    (local $at i32) (local $left v128) (local $up v128) (local $corner v128)
    (local $threshold v128) (local $low v128) (local $high v128)
    (local.set $left (v128.load8x8_u (i32.sub (local.get $out) (local.get $step))))
    (local.set $corner (v128.load8x8_u (i32.sub (local.get $above) (local.get $step))))
    (loop $pixels
      (local.set $up (v128.load8x8_u (i32.add (local.get $above) (local.get $at))))
      (local.set $threshold
        (i16x8.sub
          (i16x8.add
            (i16x8.add (local.get $corner) (local.get $corner))
            (i16x8.sub (local.get $corner) (local.get $up)))
          (local.get $left)))
      (local.set $low (i16x8.min_s (local.get $left) (local.get $up)))
      (local.set $high (i16x8.max_s (local.get $left) (local.get $up)))
      (local.set $left
        (i8x16.add
          (v128.load8x8_u (i32.add (local.get $row) (local.get $at)))
          (v128.bitselect
            (v128.bitselect (local.get $corner) (local.get $low)
              (i16x8.gt_s (local.get $high) (local.get $threshold)))
            (local.get $high)
            (i16x8.gt_s (local.get $threshold) (local.get $low)))))
      (v128.store64_lane 0 (i32.add (local.get $out) (local.get $at))
        (i8x16.narrow_i16x8_u (local.get $left) (local.get $left)))
      (local.set $corner (local.get $up))
      (local.set $at (i32.add (local.get $at) (local.get $step)))
      (br_if $pixels (i32.lt_u (local.get $at) (local.get $length)))))

  ;; Makes a byte of each bit at $from, for rows of $width pixels from $to to $end. Up to 31 bytes
  ;; past each row are overwritten. $invert is 0 or 255.
  (func (export "spread")
    (param $from i32) (param $to i32) (param $end i32) (param $width i32) (param $invert i32)
    (local $read i32) (local $at i32) (local $four v128) (local $masks v128) (local $set v128)
    (local.set $masks (v128.const i8x16 128 64 32 16 8 4 2 1 128 64 32 16 8 4 2 1))
    (local.set $set (v128.andnot (local.get $masks) (i8x16.splat (local.get $invert))))
    (loop $rows
      (local.set $read (local.get $from))
      (local.set $at (local.get $to))
      (local.set $to (i32.add (local.get $to) (local.get $width)))
      (loop $words
        (local.set $four (v128.load32_zero (local.get $read)))
        (v128.store (local.get $at)
          (i8x16.eq (local.get $set)
            (v128.and (local.get $masks)
              (i8x16.swizzle (local.get $four) (v128.const i8x16 0 0 0 0 0 0 0 0 1 1 1 1 1 1 1 1)))))
        (v128.store offset=16 (local.get $at)
          (i8x16.eq (local.get $set)
            (v128.and (local.get $masks)
              (i8x16.swizzle (local.get $four) (v128.const i8x16 2 2 2 2 2 2 2 2 3 3 3 3 3 3 3 3)))))
        (local.set $read (i32.add (local.get $read) (i32.const 4)))
        (local.set $at (i32.add (local.get $at) (i32.const 32)))
        (br_if $words (i32.lt_u (local.get $at) (local.get $to))))
      (local.set $from
        (i32.add (local.get $from) (i32.shr_u (i32.add (local.get $width) (i32.const 7)) (i32.const 3))))
      (br_if $rows (i32.lt_u (local.get $to) (local.get $end)))))

  ;; From byte 1024, LZW's table: for each code, where its string stands and how long it is. The
  ;; strings of one byte stand in bytes 0 to 255, so that all codes are copied alike.
  (func $listBytes (local $n i32)
    (loop $bytes
      (i32.store8 (local.get $n) (local.get $n))
      (i32.store offset=1024 (i32.shl (local.get $n) (i32.const 3)) (local.get $n))
      (i32.store offset=1028 (i32.shl (local.get $n) (i32.const 3)) (i32.const 1))
      (local.set $n (i32.add (local.get $n) (i32.const 1)))
      (br_if $bytes (i32.lt_u (local.get $n) (i32.const 256)))))
  (start $listBytes)

  ;; The LZW of TIFF 6, from the bit address $bit to $endBit. Gives where the output ends, which may
  ;; be one string past $end, or -1 for a code that is not defined.
  (func (export "lzw") (param $bit i32) (param $endBit i32) (param $at i32) (param $end i32) (result i32)
    (local $width i32) (local $open i32) (local $word i32) (local $code i32)
    (local $start i32) (local $length i32) (local $n i32)
    (block $done
      (loop $cleared
        (local.set $width (i32.const 9))
        ;; The entry that the code being read completes. None follows a clear code.
        (local.set $open (i32.const 257))
        (loop $codes
          (br_if $done (i32.ge_u (local.get $at) (local.get $end)))
          (br_if $done (i32.gt_u (i32.add (local.get $bit) (local.get $width)) (local.get $endBit)))
          (local.set $word (i32.load (i32.shr_u (local.get $bit) (i32.const 3))))
          (local.set $code
            (i32.shr_u
              (i32.shl
                (i32.or
                  (i32.and (i32.rotl (local.get $word) (i32.const 8)) (i32.const 0x00ff00ff))
                  (i32.and (i32.rotr (local.get $word) (i32.const 8)) (i32.const 0xff00ff00)))
                (i32.and (local.get $bit) (i32.const 7)))
              (i32.sub (i32.const 32) (local.get $width))))
          (local.set $bit (i32.add (local.get $bit) (local.get $width)))
          (br_if $cleared (i32.eq (local.get $code) (i32.const 256)))
          (br_if $done (i32.eq (local.get $code) (i32.const 257)))
          (if (i32.gt_u (local.get $code) (local.get $open)) (then (return (i32.const -1))))

          (local.set $start (i32.load offset=1024 (i32.shl (local.get $code) (i32.const 3))))
          (local.set $length (i32.load offset=1028 (i32.shl (local.get $code) (i32.const 3))))
          (v128.store (local.get $at) (v128.load (local.get $start)))
          (if (i32.gt_u (local.get $length) (i32.const 16))
            (then
              (local.set $n (i32.const 16))
              (loop $vectors
                (v128.store (i32.add (local.get $at) (local.get $n))
                  (v128.load (i32.add (local.get $start) (local.get $n))))
                (local.set $n (i32.add (local.get $n) (i32.const 16)))
                (br_if $vectors (i32.lt_u (local.get $n) (local.get $length))))))
          ;; The open entry ends with its own first byte.
          (if (i32.eq (local.get $code) (local.get $open))
            (then
              (i32.store8 (i32.sub (i32.add (local.get $at) (local.get $length)) (i32.const 1))
                (i32.load8_u (local.get $start)))))

          ;; A full table keeps rewriting entry 4096, which no code can name.
          (local.set $open (i32.add (local.get $open) (i32.lt_u (local.get $open) (i32.const 4096))))
          (i32.store offset=1024 (i32.shl (local.get $open) (i32.const 3)) (local.get $at))
          (i32.store offset=1028 (i32.shl (local.get $open) (i32.const 3))
            (i32.add (local.get $length) (i32.const 1)))
          (if (i32.eq (i32.add (local.get $open) (i32.const 1)) (i32.shl (i32.const 1) (local.get $width)))
            (then
              (local.set $width (i32.add (local.get $width) (i32.lt_u (local.get $width) (i32.const 12))))))
          (local.set $at (i32.add (local.get $at) (local.get $length)))
          (br $codes))))
    (global.set $lzwBit (local.get $bit))
    (local.get $at))

  ;; Where `lzw` last stopped reading.
  (global $lzwBit (export "lzwBit") (mut i32) (i32.const 0)))
