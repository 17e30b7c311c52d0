// Short texts that each show one thing, for the first screen. Most go by their script's built-in.

export const EXAMPLES = [
  {
    title: "Guo's example",
    text: "abcd",
    dictionary: "demo",
    lesson: "Three readings are critical, and taking the longest word first finds only two of them.",
  },
  {
    title: "Overlapping ambiguity",
    text: "研究生命起源",
    lesson: "研究生 ‘graduate student’ and 生命 ‘life’ both want 生.",
  },
  {
    title: "Combinational ambiguity",
    text: "只有把手放开才能过去",
    lesson: "把手 ‘handle’ and 才能 ‘talent’ are each two words here. Counts alone get both wrong.",
  },
  {
    title: "A Thai sentence",
    text: "เขานั่งตากลมอยู่ริมทะเล",
    lesson: "ตาก/ลม is ‘take the air’, and ตา/กลม is ‘round eyes’.",
  },
  {
    title: "A Japanese sentence",
    text: "東京都に住んでいます",
    lesson: "東京/都 is ‘Tokyo Metropolis’, and 東/京都 is ‘east Kyoto’.",
  },
];
