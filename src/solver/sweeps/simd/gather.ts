/** The four numbers whose addresses lie at `items`. */
export function gather(items: usize): v128 {
  let numbers = v128.load32_zero(load<u32>(items));
  numbers = v128.load32_lane(load<u32>(items, 4), numbers, 1);
  numbers = v128.load32_lane(load<u32>(items, 8), numbers, 2);
  return v128.load32_lane(load<u32>(items, 12), numbers, 3);
}
