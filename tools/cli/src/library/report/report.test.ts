import { describe, expect, it } from 'vitest';
import { SearchableLane } from './client/lanes.js';
import { html } from './html.js';
import { Lane } from './lane.js';

it('keeps text as text, at any depth', () => {
  expect(html`<p title="${'"><'}">${['<b>', html`<i>${'&'}</i>`, false, 0]}</p>`.source).toBe(
    '<p title="&quot;&gt;&lt;">&lt;b&gt;<i>&amp;</i>0</p>',
  );
});

describe('a lane', () => {
  it('when thinned blurs a burst and keeps a lone event', () => {
    const lane = new Lane('x', 'spi');
    for (let time = 0; time < 1000; time += 10) lane.add(time, time + 5, 'burst');
    lane.add(1e6, 1e6, 'lone');
    lane.thin();
    const { texts, gaps } = lane.toData();
    expect([lane.length, lane.total, texts.at(-1), gaps.reduce((a, b) => a + b)]).toEqual([
      51,
      101,
      'lone',
      1e6,
    ]);
  });

  it('of a million events gives no more marks than there are pixels, and misses none', () => {
    const lane = new Lane('x', 'spi');
    for (let index = 0; index < 1e6; index++) lane.add(index * 10, index * 10 + 5, 'event');
    const marks = [...new SearchableLane(lane.toData()).marks(0, 1e7, 1e4)];
    expect([marks.length, marks.reduce((sum, { count }) => sum + count, 0)]).toEqual([1000, 1e6]);
  });

  it('shows a long event that began before the window', () => {
    const lane = new Lane('x', 'flash');
    lane.add(0, 1000, 'erase');
    for (const time of [10, 20, 600]) lane.add(time, time, 'status');
    const searchable = new SearchableLane(lane.toData());
    expect([...searchable.marks(500, 700, 1)].map(({ last }) => searchable.label(last))).toEqual([
      'erase',
      'status',
    ]);
  });
});
