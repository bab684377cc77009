/** The loops of `../changes.ts`, in AssemblyScript. They may run on to the end of a vector. */

export function addWhole(sum: usize, copy: usize, before: usize, count: i32): void {
  for (let at: usize = 0; at < <usize>(4 * count); at += 16)
    v128.store(sum + at, i32x4.add(v128.load(sum + at), i32x4.sub(v128.load(copy + at), v128.load(before + at))));
}

export function addFloats(sum: usize, copy: usize, before: usize, count: i32): void {
  for (let at: usize = 0; at < <usize>(4 * count); at += 16)
    v128.store(sum + at, f32x4.add(v128.load(sum + at), f32x4.sub(v128.load(copy + at), v128.load(before + at))));
}
