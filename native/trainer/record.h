// Turns the records of tools/training/data/record.ts into network inputs.
#pragma once

#include <cstring>

#include "kernel.h"

constexpr int kSquares = 64;
constexpr int kPieceCodes = 16;
constexpr int kWhitePawn = 2;
constexpr int kWhiteKing = 12;
constexpr int kBlackKing = 13;
constexpr int kNoResult = 3;

// Little-endian, as is every machine that the trainer is built for.
struct Record {
  uint64_t occupancy;
  uint8_t pieces[kMaxPieces / 2];
  int16_t score;
  uint8_t flags;
  uint8_t result;
  uint32_t game;
};
static_assert(sizeof(Record) == 32);

// Filled from the engine's own feature functions, so that the two cannot disagree.
struct InputTables {
  // The row of weights for [viewer][king's square][piece][square].
  uint16_t rows[kPlayers][kSquares][kPieceCodes][kSquares];
  uint8_t bucketByPieceCount[kMaxPieces + 1];
};

// Fills place `at` of the chunk. False if the record is not a position.
inline bool unpack(const Record& record, const InputTables& tables, int biasRow, Chunk& chunk, int at) {
  uint8_t pieces[kMaxPieces], squares[kMaxPieces];
  int squareOf[kPieceCodes];
  unsigned present = 0;
  int count = 0;
  for (uint64_t rest = record.occupancy; rest != 0; rest &= rest - 1, count++) {
    if (count == kMaxPieces) return false;
    pieces[count] = (record.pieces[count / 2] >> (count % 2 * 4)) & (kPieceCodes - 1);
    squareOf[pieces[count]] = squares[count] = __builtin_ctzll(rest);
    present |= 1u << pieces[count];
  }
  constexpr unsigned kKings = 1u << kWhiteKing | 1u << kBlackKing;
  constexpr unsigned kRealPieces = (2u << kBlackKing) - (1u << kWhitePawn);
  if ((present & kKings) != kKings || (present & ~kRealPieces) != 0 || record.result > kNoResult) return false;

  for (int player = 0; player < kPlayers; player++) {
    const int viewer = (record.flags & 1) ^ player;
    const auto& rowOf = tables.rows[viewer][squareOf[kWhiteKing + viewer]];
    uint16_t* rows = chunk.rows[at * kPlayers + player];
    for (int piece = 0; piece < count; piece++) rows[piece] = rowOf[pieces[piece]][squares[piece]];
    rows[count] = biasRow;
  }
  chunk.rowCounts[at] = count + 1;
  chunk.buckets[at] = tables.bucketByPieceCount[count];
  return true;
}
