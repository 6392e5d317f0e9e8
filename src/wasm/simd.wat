;; The two inner loops that take sixteen bytes at a time. simd.ts loads them and owns the layout of
;; the memory past the first 2 KiB. Each has a plain version that must give the same answers.
(module
  (memory (export "memory") 2 2)

  ;; Bytes 0 to 1023: for each 8-bit mask, the positions of its first four set bits.
  (func $listPositions (local $mask i32) (local $n i32) (local $rest i32)
    (loop $masks
      (local.set $rest (local.get $mask))
      (local.set $n (i32.const 0))
      (loop $bits
        (i32.store8 (i32.add (i32.shl (local.get $mask) (i32.const 2)) (local.get $n))
          (i32.and (i32.ctz (local.get $rest)) (i32.const 7)))
        (local.set $rest (i32.and (local.get $rest) (i32.sub (local.get $rest) (i32.const 1))))
        (local.set $n (i32.add (local.get $n) (i32.const 1)))
        (br_if $bits (i32.lt_u (local.get $n) (i32.const 4))))
      (local.set $mask (i32.add (local.get $mask) (i32.const 1)))
      (br_if $masks (i32.lt_u (local.get $mask) (i32.const 256)))))
  (start $listPositions)

  ;; Constants are loaded from here, since V8 would rebuild a v128.const on every turn of a loop.
  ;; Each white-space character, at the index of its low four bits:
  (data (i32.const 1024) " \00\00\00\00\00\00\00\00\t\n\00\00\r\00\00")
  ;; 127 - '9' and 127 - 10, 127 - 'f' and 127 - 6, the case bit, a mask, 'a' to ten, LF, CR, one:
  (data (i32.const 1040) "\46\75\19\79\20\0f\09\n\r\01")
  ;; For eight pairs with a blank after each, loaded as bytes 0 to 15 and 8 to 23: the lanes of the
  ;; digits in each load, the lanes of the blanks in each, and spaces in the lanes that leaves free.
  (data (i32.const 1056) "\00\01\03\04\06\07\09\0a\0c\0d\0f\80\80\80\80\80")
  (data (i32.const 1072) "\80\80\80\80\80\80\80\80\80\80\80\08\0a\0b\0d\0e")
  (data (i32.const 1088) "\00\00\ff\00\00\ff\00\00\ff\00\00\ff\00\00\ff\00")
  (data (i32.const 1104) "\00\00\00\00\00\00\00\00\00\ff\00\00\ff\00\00\ff")
  (data (i32.const 1120) "\20\20\00\20\20\00\20\20\00\00\20\00\00\20\00\00")

  ;; Decodes pairs of hex digits with any white space between the pairs. It stops before the first
  ;; block that holds anything else, and before the last byte, which tells CR LF from a lone CR.
  ;; $high is the value of a first digit that awaits its second, or -1. Up to 8 bytes past the
  ;; output are overwritten. Gives where input and output end, the line ends passed, and $high.
  ;; Without $keep it writes nothing, and only checks and counts.
  (func (export "decodeHex")
    (param $at i32) (param $end i32) (param $out i32) (param $high i32) (param $keep i32)
    (result i32 i32 i32 i32)
    (local $text v128) (local $letters v128) (local $digits v128) (local $low v128)
    (local $values v128) (local $previous v128)
    (local $blanks v128) (local $digitShift v128) (local $digitFloor v128)
    (local $letterShift v128) (local $letterFloor v128) (local $caseBit v128) (local $fifteen v128)
    (local $nine v128) (local $lineFeed v128) (local $return v128)
    (local $isDigit i32) (local $odd i32) (local $carry i32) (local $seconds i32) (local $lines i32)
    (local $half i32) (local $byte i32) (local $later v128) (local $gaps v128) (local $feeds v128)
    (local.set $blanks (v128.load (i32.const 1024)))
    (local.set $digitShift (v128.load8_splat (i32.const 1040)))
    (local.set $digitFloor (v128.load8_splat (i32.const 1041)))
    (local.set $letterShift (v128.load8_splat (i32.const 1042)))
    (local.set $letterFloor (v128.load8_splat (i32.const 1043)))
    (local.set $caseBit (v128.load8_splat (i32.const 1044)))
    (local.set $fifteen (v128.load8_splat (i32.const 1045)))
    (local.set $nine (v128.load8_splat (i32.const 1046)))
    (local.set $lineFeed (v128.load8_splat (i32.const 1047)))
    (local.set $return (v128.load8_splat (i32.const 1048)))
    (local.set $previous (i8x16.splat (i32.and (local.get $high) (i32.const 15))))
    ;; All ones while a digit waits.
    (local.set $carry (i32.xor (i32.shr_s (local.get $high) (i32.const 31)) (i32.const -1)))
    (local.set $end (i32.sub (local.get $end) (i32.const 16)))
    (block $stop
      (loop $blocks
        (br_if $stop (i32.ge_s (local.get $at) (local.get $end)))
        (local.set $text (v128.load (local.get $at)))

        ;; The usual layout takes a shorter way, 24 bytes at a time.
        (block $unusual
          (br_if $unusual (local.get $carry))
          (br_if $unusual (i32.ge_s (i32.add (local.get $at) (i32.const 8)) (local.get $end)))
          (local.set $byte (i32.load8_u (local.get $at)))
          (if (i32.eq (local.get $byte) (i32.const 10))
            (then
              (local.set $lines (i32.add (local.get $lines) (i32.const 1)))
              (local.set $at (i32.add (local.get $at) (i32.const 1)))
              (br $blocks)))
          (br_if $unusual (i32.gt_u (i32.load8_u offset=2 (local.get $at)) (i32.const 32)))
          (local.set $later (v128.load offset=8 (local.get $at)))
          (local.set $gaps
            (v128.or (v128.load (i32.const 1120))
              (v128.or (v128.and (local.get $text) (v128.load (i32.const 1088)))
                (v128.and (local.get $later) (v128.load (i32.const 1104))))))
          (local.set $feeds (i8x16.eq (local.get $gaps) (local.get $lineFeed)))
          (local.set $digits
            (v128.or (i8x16.swizzle (local.get $text) (v128.load (i32.const 1056)))
              (i8x16.swizzle (local.get $later) (v128.load (i32.const 1072)))))
          (local.set $letters
            (i8x16.gt_s
              (i8x16.add (v128.or (local.get $digits) (local.get $caseBit))
                (local.get $letterShift))
              (local.get $letterFloor)))
          ;; The case bit is also a space.
          (br_if $unusual
            (i32.ne (i32.const 0xffff)
              (i8x16.bitmask
                (v128.and
                  (v128.or (local.get $feeds) (i8x16.eq (local.get $gaps) (local.get $caseBit)))
                  (v128.or (local.get $letters)
                    (i8x16.gt_s (i8x16.add (local.get $digits) (local.get $digitShift))
                      (local.get $digitFloor)))))))
          (if (local.get $keep)
            (then
              (local.set $values
                (i8x16.add (v128.and (local.get $digits) (local.get $fifteen))
                  (v128.and (local.get $letters) (local.get $nine))))
              (local.set $values
                (i16x8.shr_u
                  (v128.or (local.get $values) (i16x8.shl (local.get $values) (i32.const 12)))
                  (i32.const 8)))
              (v128.store64_lane 0 (local.get $out)
                (i8x16.narrow_i16x8_u (local.get $values) (local.get $values)))))
          (local.set $lines
            (i32.add (local.get $lines) (i32.popcnt (i8x16.bitmask (local.get $feeds)))))
          (local.set $out (i32.add (local.get $out) (i32.const 8)))
          (local.set $at (i32.add (local.get $at) (i32.const 24)))
          (br $blocks))

        (local.set $low (v128.and (local.get $text) (local.get $fifteen)))
        ;; A range moved to the top of the signed bytes takes one comparison.
        (local.set $letters
          (i8x16.gt_s
            (i8x16.add (v128.or (local.get $text) (local.get $caseBit)) (local.get $letterShift))
            (local.get $letterFloor)))
        (local.set $digits
          (v128.or (local.get $letters)
            (i8x16.gt_s (i8x16.add (local.get $text) (local.get $digitShift))
              (local.get $digitFloor))))
        (br_if $stop
          (i32.ne (i32.const 0xffff)
            (i8x16.bitmask
              (v128.or (local.get $digits)
                (i8x16.eq (i8x16.swizzle (local.get $blanks) (local.get $low))
                  (local.get $text))))))

        ;; Bit n of $odd: the digits up to byte n are odd in number. No blank may stand there.
        (local.set $odd (local.tee $isDigit (i8x16.bitmask (local.get $digits))))
        (local.set $odd (i32.xor (local.get $odd) (i32.shl (local.get $odd) (i32.const 1))))
        (local.set $odd (i32.xor (local.get $odd) (i32.shl (local.get $odd) (i32.const 2))))
        (local.set $odd (i32.xor (local.get $odd) (i32.shl (local.get $odd) (i32.const 4))))
        (local.set $odd (i32.xor (local.get $odd) (i32.shl (local.get $odd) (i32.const 8))))
        (local.set $odd (i32.xor (local.get $odd) (local.get $carry)))
        (br_if $stop
          (i32.and (local.get $odd) (i32.xor (local.get $isDigit) (i32.const 0xffff))))
        (local.set $carry (i32.shr_s (i32.shl (local.get $odd) (i32.const 16)) (i32.const 31)))
        (local.set $seconds
          (i32.and (local.get $isDigit) (i32.xor (local.get $odd) (i32.const -1))))
        (if (local.get $keep)
          (then
            (local.set $half (i32.and (local.get $seconds) (i32.const 255)))

            ;; Join every value to the one before it, then gather the lanes of the second digits.
            (local.set $values
              (i8x16.add (local.get $low) (v128.and (local.get $letters) (local.get $nine))))
            (local.set $previous
              (v128.or (local.get $values)
                (i16x8.shl
                  (i8x16.shuffle 15 16 17 18 19 20 21 22 23 24 25 26 27 28 29 30
                    (local.get $previous) (local.get $values))
                  (i32.const 4))))
            (v128.store64_lane 0 (local.get $out)
              (i8x16.swizzle (local.get $previous)
                (v128.load32_zero (i32.shl (local.get $half) (i32.const 2)))))
            (v128.store64_lane 0 (i32.add (local.get $out) (i32.popcnt (local.get $half)))
              (i8x16.swizzle
                (i8x16.shuffle 8 9 10 11 12 13 14 15 8 9 10 11 12 13 14 15
                  (local.get $previous) (local.get $previous))
                (v128.load32_zero
                  (i32.shl (i32.shr_u (local.get $seconds) (i32.const 8)) (i32.const 2)))))
            (local.set $previous (local.get $values))))
        (local.set $out (i32.add (local.get $out) (i32.popcnt (local.get $seconds))))

        (local.set $lines
          (i32.add (local.get $lines)
            (i32.popcnt
              (i8x16.bitmask
                (v128.or (i8x16.eq (local.get $text) (local.get $lineFeed))
                  (v128.andnot (i8x16.eq (local.get $text) (local.get $return))
                    (i8x16.eq (v128.load offset=1 (local.get $at)) (local.get $lineFeed))))))))
        (local.set $at (i32.add (local.get $at) (i32.const 16)))
        (br $blocks)))
    (local.get $at)
    (local.get $out)
    (local.get $lines)
    (select (i8x16.extract_lane_u 15 (local.get $previous)) (i32.const -1) (local.get $carry)))

  (func $total (param $lanes v128) (result i32)
    (i32.add
      (i32.add (i32x4.extract_lane 0 (local.get $lanes)) (i32x4.extract_lane 1 (local.get $lanes)))
      (i32.add (i32x4.extract_lane 2 (local.get $lanes)) (i32x4.extract_lane 3 (local.get $lanes)))))

  ;; Over $length bytes, a multiple of 16 from 16 to 32,768: how many differ, the sum of their
  ;; distances, and the sum of the squares.
  (func (export "differences")
    (param $a i32) (param $b i32) (param $length i32) (result i32 i32 i32)
    (local $x v128) (local $y v128) (local $distance v128) (local $one v128)
    (local $count v128) (local $absolute v128) (local $squares v128)
    (local.set $one (v128.load8_splat (i32.const 1049)))
    (loop $blocks
      (local.set $x (v128.load (local.get $a)))
      (local.set $y (v128.load (local.get $b)))
      (local.set $distance
        (v128.or (i8x16.sub_sat_u (local.get $x) (local.get $y))
          (i8x16.sub_sat_u (local.get $y) (local.get $x))))
      (local.set $count
        (i16x8.add (local.get $count)
          (i16x8.extadd_pairwise_i8x16_u (i8x16.min_u (local.get $distance) (local.get $one)))))
      (local.set $absolute
        (i32x4.add (local.get $absolute)
          (i32x4.extadd_pairwise_i16x8_s (i16x8.extadd_pairwise_i8x16_u (local.get $distance)))))
      (local.set $x (i16x8.extend_low_i8x16_u (local.get $distance)))
      (local.set $y (i16x8.extend_high_i8x16_u (local.get $distance)))
      (local.set $squares
        (i32x4.add (local.get $squares)
          (i32x4.add (i32x4.dot_i16x8_s (local.get $x) (local.get $x))
            (i32x4.dot_i16x8_s (local.get $y) (local.get $y)))))
      (local.set $a (i32.add (local.get $a) (i32.const 16)))
      (local.set $b (i32.add (local.get $b) (i32.const 16)))
      (local.set $length (i32.sub (local.get $length) (i32.const 16)))
      (br_if $blocks (i32.gt_s (local.get $length) (i32.const 0))))
    (call $total (i32x4.extadd_pairwise_i16x8_s (local.get $count)))
    (call $total (local.get $absolute))
    (call $total (local.get $squares))))
