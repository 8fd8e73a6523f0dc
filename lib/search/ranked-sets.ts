import { bitCount, lowestBit } from "../bits.ts";

/** A word holds 32 positions, and a block four words. */
const WORD_SHIFT = 5, BLOCK_SHIFT = 2;

/**
 * Several sets of positions in [0, capacity). Each gives its member of any rank without visiting the others.
 *
 * A set is a bitset under three levels of counts: of blocks, of groups of blocks, and of regions of as many groups.
 * On each level the sets lie one after the other, so a word's number, shifted, finds its count on any level.
 */
export class RankedSets {
  // All in one array: the sets' sizes, then the regions, groups, blocks and words.
  private readonly cells: Int32Array;
  private readonly regions: number;
  private readonly groups: number;
  private readonly blocks: number;
  private readonly words: number;
  private readonly wordsPerSet: number;
  private readonly groupShift: number;
  private readonly regionShift: number;

  constructor(readonly sets: number, readonly capacity: number) {
    const fanShift = Math.ceil((32 - Math.clz32(capacity >> (WORD_SHIFT + BLOCK_SHIFT + 1))) / 3) | 0;
    this.groupShift = BLOCK_SHIFT + fanShift;
    this.regionShift = BLOCK_SHIFT + 2 * fanShift;
    this.wordsPerSet = ((capacity >> (WORD_SHIFT + this.regionShift)) + 1) << this.regionShift;
    const words = sets * this.wordsPerSet;
    this.regions = sets;
    this.groups = this.regions + (words >> this.regionShift);
    this.blocks = this.groups + (words >> this.groupShift);
    this.words = this.blocks + (words >> BLOCK_SHIFT);
    this.cells = new Int32Array(this.words + words);
  }

  size(set: number): number {
    return this.cells[set];
  }

  has(set: number, position: number): boolean {
    return (this.cells[this.words + Math.imul(set, this.wordsPerSet) + (position >> WORD_SHIFT)] & (1 << position)) !==
      0;
  }

  /** Adds a position that is absent (`change` = 1), or deletes one that is present (`change` = -1). */
  update(set: number, position: number, change: number): void {
    const cells = this.cells, word = Math.imul(set, this.wordsPerSet) + (position >> WORD_SHIFT);
    cells[this.words + word] ^= 1 << position;
    cells[this.blocks + (word >> BLOCK_SHIFT)] += change;
    cells[this.groups + (word >> this.groupShift)] += change;
    cells[this.regions + (word >> this.regionShift)] += change;
    cells[set] += change;
  }

  /** The member that has `rank` smaller ones in its set. */
  select(set: number, rank: number): number {
    const { cells, regions, groups, blocks, words, groupShift, regionShift } = this;
    const first = Math.imul(set, this.wordsPerSet);
    let at = regions + (first >> regionShift);
    while (rank >= cells[at]) rank -= cells[at++];
    at = groups + ((at - regions) << (regionShift - groupShift));
    while (rank >= cells[at]) rank -= cells[at++];
    at = blocks + ((at - groups) << (groupShift - BLOCK_SHIFT));
    while (rank >= cells[at]) rank -= cells[at++];
    at = words + ((at - blocks) << BLOCK_SHIFT);
    for (let count = bitCount(cells[at]); rank >= count; count = bitCount(cells[++at])) rank -= count;
    let word = cells[at];
    for (; rank > 0; rank--) word &= word - 1;
    return ((at - words - first) << WORD_SHIFT) + lowestBit(word);
  }

  clear(): void {
    this.cells.fill(0);
  }
}
