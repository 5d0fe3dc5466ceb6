# Generated from Aioc.g4 by ANTLR 4.13.2
# encoding: utf-8
from antlr4 import *
from io import StringIO
import sys
if sys.version_info[1] > 5:
	from typing import TextIO
else:
	from typing.io import TextIO

def serializedATN():
    return [
        4,1,70,602,2,0,7,0,2,1,7,1,2,2,7,2,2,3,7,3,2,4,7,4,2,5,7,5,2,6,7,
        6,2,7,7,7,2,8,7,8,2,9,7,9,2,10,7,10,2,11,7,11,2,12,7,12,2,13,7,13,
        2,14,7,14,2,15,7,15,2,16,7,16,2,17,7,17,2,18,7,18,2,19,7,19,2,20,
        7,20,2,21,7,21,2,22,7,22,2,23,7,23,2,24,7,24,2,25,7,25,2,26,7,26,
        2,27,7,27,2,28,7,28,2,29,7,29,2,30,7,30,2,31,7,31,2,32,7,32,2,33,
        7,33,2,34,7,34,1,0,1,0,1,0,5,0,74,8,0,10,0,12,0,77,9,0,1,0,1,0,1,
        1,1,1,1,1,5,1,84,8,1,10,1,12,1,87,9,1,3,1,89,8,1,1,1,1,1,5,1,93,
        8,1,10,1,12,1,96,9,1,3,1,98,8,1,1,1,1,1,1,1,3,1,103,8,1,3,1,105,
        8,1,1,1,1,1,1,2,1,2,3,2,111,8,2,1,2,1,2,1,3,1,3,3,3,117,8,3,1,3,
        1,3,1,4,1,4,1,4,1,4,1,4,1,4,3,4,127,8,4,1,4,5,4,130,8,4,10,4,12,
        4,133,9,4,1,4,3,4,136,8,4,1,4,1,4,1,5,1,5,1,5,1,5,5,5,144,8,5,10,
        5,12,5,147,9,5,1,5,1,5,1,5,1,5,3,5,153,8,5,1,6,1,6,3,6,157,8,6,1,
        7,1,7,1,7,1,7,1,7,1,7,1,8,1,8,1,8,5,8,168,8,8,10,8,12,8,171,9,8,
        1,8,1,8,5,8,175,8,8,10,8,12,8,178,9,8,5,8,180,8,8,10,8,12,8,183,
        9,8,1,8,1,8,5,8,187,8,8,10,8,12,8,190,9,8,3,8,192,8,8,1,8,1,8,5,
        8,196,8,8,10,8,12,8,199,9,8,5,8,201,8,8,10,8,12,8,204,9,8,1,8,1,
        8,1,8,1,8,1,8,1,9,1,9,1,9,3,9,214,8,9,1,9,1,9,1,10,1,10,1,10,1,10,
        1,10,5,10,223,8,10,10,10,12,10,226,9,10,1,11,1,11,1,11,3,11,231,
        8,11,1,11,1,11,1,12,1,12,1,12,1,12,1,12,1,12,5,12,241,8,12,10,12,
        12,12,244,9,12,3,12,246,8,12,1,12,1,12,1,12,1,13,1,13,1,13,1,13,
        5,13,255,8,13,10,13,12,13,258,9,13,1,13,5,13,261,8,13,10,13,12,13,
        264,9,13,3,13,266,8,13,1,13,1,13,1,14,1,14,1,14,1,14,1,14,1,14,1,
        14,3,14,277,8,14,1,14,1,14,1,14,1,14,1,14,3,14,284,8,14,1,14,1,14,
        1,14,1,14,5,14,290,8,14,10,14,12,14,293,9,14,1,14,1,14,1,14,1,14,
        1,14,1,14,1,14,1,14,3,14,303,8,14,1,14,1,14,1,14,1,14,1,14,1,14,
        5,14,311,8,14,10,14,12,14,314,9,14,1,14,1,14,3,14,318,8,14,1,14,
        1,14,1,14,1,14,1,14,1,14,3,14,326,8,14,1,14,1,14,1,14,1,14,1,14,
        3,14,333,8,14,1,14,3,14,336,8,14,1,14,3,14,339,8,14,1,14,1,14,1,
        14,1,14,1,14,1,14,1,14,1,14,1,14,1,14,1,14,1,14,1,14,1,14,1,14,1,
        14,1,14,3,14,358,8,14,1,14,1,14,1,14,1,14,1,14,1,14,1,14,1,14,3,
        14,368,8,14,1,14,1,14,1,14,1,14,1,14,1,14,1,14,5,14,377,8,14,10,
        14,12,14,380,9,14,3,14,382,8,14,1,14,1,14,3,14,386,8,14,1,15,1,15,
        1,15,1,15,1,15,1,15,1,15,1,16,1,16,1,16,1,16,1,16,5,16,400,8,16,
        10,16,12,16,403,9,16,1,16,1,16,1,17,1,17,1,17,1,17,1,17,1,18,1,18,
        1,18,1,18,1,18,5,18,417,8,18,10,18,12,18,420,9,18,1,18,1,18,1,19,
        1,19,1,19,1,19,1,20,1,20,1,20,1,20,1,20,1,20,1,20,1,20,1,20,1,20,
        1,20,1,20,1,20,1,20,1,20,1,20,1,20,1,20,5,20,446,8,20,10,20,12,20,
        449,9,20,1,21,5,21,452,8,21,10,21,12,21,455,9,21,1,21,1,21,1,21,
        1,21,4,21,461,8,21,11,21,12,21,462,3,21,465,8,21,1,21,1,21,1,21,
        1,21,1,21,1,21,1,21,1,21,1,21,1,21,1,21,3,21,478,8,21,1,21,5,21,
        481,8,21,10,21,12,21,484,9,21,3,21,486,8,21,1,22,1,22,1,22,1,22,
        1,22,5,22,493,8,22,10,22,12,22,496,9,22,3,22,498,8,22,1,22,1,22,
        1,23,1,23,1,23,3,23,505,8,23,1,23,1,23,1,24,1,24,1,24,3,24,512,8,
        24,1,24,5,24,515,8,24,10,24,12,24,518,9,24,1,24,1,24,1,24,1,24,3,
        24,524,8,24,1,25,1,25,1,25,1,25,1,25,1,25,3,25,532,8,25,1,26,1,26,
        1,26,1,26,5,26,538,8,26,10,26,12,26,541,9,26,1,26,3,26,544,8,26,
        3,26,546,8,26,1,26,1,26,1,27,1,27,1,27,1,27,5,27,554,8,27,10,27,
        12,27,557,9,27,1,27,3,27,560,8,27,3,27,562,8,27,1,27,1,27,1,28,1,
        28,1,28,1,28,1,29,1,29,3,29,572,8,29,1,30,1,30,1,30,1,30,1,30,3,
        30,579,8,30,1,31,1,31,1,31,1,31,1,31,3,31,586,8,31,1,32,1,32,1,32,
        1,32,1,32,3,32,593,8,32,1,33,1,33,1,33,3,33,598,8,33,1,34,1,34,1,
        34,0,1,40,35,0,2,4,6,8,10,12,14,16,18,20,22,24,26,28,30,32,34,36,
        38,40,42,44,46,48,50,52,54,56,58,60,62,64,66,68,0,10,2,0,43,43,47,
        47,1,0,41,42,1,0,50,52,1,0,53,54,1,0,55,60,2,0,48,49,54,54,4,0,6,
        6,14,14,27,27,62,64,1,0,32,33,1,0,62,63,6,0,1,5,7,8,10,13,15,26,
        28,28,30,31,671,0,75,1,0,0,0,2,88,1,0,0,0,4,108,1,0,0,0,6,114,1,
        0,0,0,8,120,1,0,0,0,10,139,1,0,0,0,12,156,1,0,0,0,14,158,1,0,0,0,
        16,164,1,0,0,0,18,210,1,0,0,0,20,217,1,0,0,0,22,227,1,0,0,0,24,234,
        1,0,0,0,26,250,1,0,0,0,28,385,1,0,0,0,30,387,1,0,0,0,32,394,1,0,
        0,0,34,406,1,0,0,0,36,411,1,0,0,0,38,423,1,0,0,0,40,427,1,0,0,0,
        42,453,1,0,0,0,44,487,1,0,0,0,46,504,1,0,0,0,48,523,1,0,0,0,50,531,
        1,0,0,0,52,533,1,0,0,0,54,549,1,0,0,0,56,565,1,0,0,0,58,571,1,0,
        0,0,60,578,1,0,0,0,62,585,1,0,0,0,64,592,1,0,0,0,66,597,1,0,0,0,
        68,599,1,0,0,0,70,74,3,2,1,0,71,74,3,16,8,0,72,74,3,24,12,0,73,70,
        1,0,0,0,73,71,1,0,0,0,73,72,1,0,0,0,74,77,1,0,0,0,75,73,1,0,0,0,
        75,76,1,0,0,0,76,78,1,0,0,0,77,75,1,0,0,0,78,79,5,0,0,1,79,1,1,0,
        0,0,80,85,3,10,5,0,81,84,3,10,5,0,82,84,3,24,12,0,83,81,1,0,0,0,
        83,82,1,0,0,0,84,87,1,0,0,0,85,83,1,0,0,0,85,86,1,0,0,0,86,89,1,
        0,0,0,87,85,1,0,0,0,88,80,1,0,0,0,88,89,1,0,0,0,89,97,1,0,0,0,90,
        94,3,8,4,0,91,93,3,24,12,0,92,91,1,0,0,0,93,96,1,0,0,0,94,92,1,0,
        0,0,94,95,1,0,0,0,95,98,1,0,0,0,96,94,1,0,0,0,97,90,1,0,0,0,97,98,
        1,0,0,0,98,99,1,0,0,0,99,104,5,1,0,0,100,102,3,4,2,0,101,103,3,6,
        3,0,102,101,1,0,0,0,102,103,1,0,0,0,103,105,1,0,0,0,104,100,1,0,
        0,0,104,105,1,0,0,0,105,106,1,0,0,0,106,107,3,26,13,0,107,3,1,0,
        0,0,108,110,5,36,0,0,109,111,3,62,31,0,110,109,1,0,0,0,110,111,1,
        0,0,0,111,112,1,0,0,0,112,113,5,37,0,0,113,5,1,0,0,0,114,116,5,36,
        0,0,115,117,3,62,31,0,116,115,1,0,0,0,116,117,1,0,0,0,117,118,1,
        0,0,0,118,119,5,37,0,0,119,7,1,0,0,0,120,121,5,17,0,0,121,122,5,
        34,0,0,122,123,5,25,0,0,123,124,5,43,0,0,124,131,3,60,30,0,125,127,
        5,44,0,0,126,125,1,0,0,0,126,127,1,0,0,0,127,128,1,0,0,0,128,130,
        3,14,7,0,129,126,1,0,0,0,130,133,1,0,0,0,131,129,1,0,0,0,131,132,
        1,0,0,0,132,135,1,0,0,0,133,131,1,0,0,0,134,136,5,44,0,0,135,134,
        1,0,0,0,135,136,1,0,0,0,136,137,1,0,0,0,137,138,5,35,0,0,138,9,1,
        0,0,0,139,140,5,11,0,0,140,145,3,62,31,0,141,142,5,44,0,0,142,144,
        3,62,31,0,143,141,1,0,0,0,144,147,1,0,0,0,145,143,1,0,0,0,145,146,
        1,0,0,0,146,148,1,0,0,0,147,145,1,0,0,0,148,149,5,8,0,0,149,152,
        5,64,0,0,150,151,5,30,0,0,151,153,3,12,6,0,152,150,1,0,0,0,152,153,
        1,0,0,0,153,11,1,0,0,0,154,157,5,64,0,0,155,157,3,62,31,0,156,154,
        1,0,0,0,156,155,1,0,0,0,157,13,1,0,0,0,158,159,5,12,0,0,159,160,
        5,45,0,0,160,161,3,60,30,0,161,162,7,0,0,0,162,163,5,64,0,0,163,
        15,1,0,0,0,164,165,5,22,0,0,165,169,5,34,0,0,166,168,3,18,9,0,167,
        166,1,0,0,0,168,171,1,0,0,0,169,167,1,0,0,0,169,170,1,0,0,0,170,
        181,1,0,0,0,171,169,1,0,0,0,172,176,3,10,5,0,173,175,3,18,9,0,174,
        173,1,0,0,0,175,178,1,0,0,0,176,174,1,0,0,0,176,177,1,0,0,0,177,
        180,1,0,0,0,178,176,1,0,0,0,179,172,1,0,0,0,180,183,1,0,0,0,181,
        179,1,0,0,0,181,182,1,0,0,0,182,191,1,0,0,0,183,181,1,0,0,0,184,
        188,3,20,10,0,185,187,3,18,9,0,186,185,1,0,0,0,187,190,1,0,0,0,188,
        186,1,0,0,0,188,189,1,0,0,0,189,192,1,0,0,0,190,188,1,0,0,0,191,
        184,1,0,0,0,191,192,1,0,0,0,192,202,1,0,0,0,193,197,3,14,7,0,194,
        196,3,18,9,0,195,194,1,0,0,0,196,199,1,0,0,0,197,195,1,0,0,0,197,
        198,1,0,0,0,198,201,1,0,0,0,199,197,1,0,0,0,200,193,1,0,0,0,201,
        204,1,0,0,0,202,200,1,0,0,0,202,203,1,0,0,0,203,205,1,0,0,0,204,
        202,1,0,0,0,205,206,3,22,11,0,206,207,5,4,0,0,207,208,3,26,13,0,
        208,209,5,35,0,0,209,17,1,0,0,0,210,211,5,18,0,0,211,213,5,43,0,
        0,212,214,5,54,0,0,213,212,1,0,0,0,213,214,1,0,0,0,214,215,1,0,0,
        0,215,216,5,62,0,0,216,19,1,0,0,0,217,218,5,13,0,0,218,219,5,43,
        0,0,219,224,3,60,30,0,220,221,5,44,0,0,221,223,3,60,30,0,222,220,
        1,0,0,0,223,226,1,0,0,0,224,222,1,0,0,0,224,225,1,0,0,0,225,21,1,
        0,0,0,226,224,1,0,0,0,227,228,5,15,0,0,228,230,5,34,0,0,229,231,
        3,40,20,0,230,229,1,0,0,0,230,231,1,0,0,0,231,232,1,0,0,0,232,233,
        5,35,0,0,233,23,1,0,0,0,234,235,5,19,0,0,235,236,3,64,32,0,236,245,
        5,36,0,0,237,242,3,60,30,0,238,239,5,44,0,0,239,241,3,60,30,0,240,
        238,1,0,0,0,241,244,1,0,0,0,242,240,1,0,0,0,242,243,1,0,0,0,243,
        246,1,0,0,0,244,242,1,0,0,0,245,237,1,0,0,0,245,246,1,0,0,0,246,
        247,1,0,0,0,247,248,5,37,0,0,248,249,3,26,13,0,249,25,1,0,0,0,250,
        265,5,34,0,0,251,256,3,28,14,0,252,253,7,1,0,0,253,255,3,28,14,0,
        254,252,1,0,0,0,255,258,1,0,0,0,256,254,1,0,0,0,256,257,1,0,0,0,
        257,262,1,0,0,0,258,256,1,0,0,0,259,261,5,41,0,0,260,259,1,0,0,0,
        261,264,1,0,0,0,262,260,1,0,0,0,262,263,1,0,0,0,263,266,1,0,0,0,
        264,262,1,0,0,0,265,251,1,0,0,0,265,266,1,0,0,0,266,267,1,0,0,0,
        267,268,5,35,0,0,268,27,1,0,0,0,269,386,5,24,0,0,270,386,3,26,13,
        0,271,272,3,62,31,0,272,273,5,43,0,0,273,274,3,60,30,0,274,276,5,
        36,0,0,275,277,3,40,20,0,276,275,1,0,0,0,276,277,1,0,0,0,277,278,
        1,0,0,0,278,279,5,37,0,0,279,280,5,46,0,0,280,281,3,60,30,0,281,
        283,5,36,0,0,282,284,3,62,31,0,283,282,1,0,0,0,283,284,1,0,0,0,284,
        285,1,0,0,0,285,286,5,37,0,0,286,386,1,0,0,0,287,291,3,62,31,0,288,
        290,3,50,25,0,289,288,1,0,0,0,290,293,1,0,0,0,291,289,1,0,0,0,291,
        292,1,0,0,0,292,294,1,0,0,0,293,291,1,0,0,0,294,295,5,45,0,0,295,
        296,3,60,30,0,296,297,5,47,0,0,297,298,3,40,20,0,298,386,1,0,0,0,
        299,300,3,62,31,0,300,301,5,43,0,0,301,303,1,0,0,0,302,299,1,0,0,
        0,302,303,1,0,0,0,303,304,1,0,0,0,304,305,5,9,0,0,305,306,3,40,20,
        0,306,307,5,45,0,0,307,308,3,60,30,0,308,312,3,26,13,0,309,311,3,
        30,15,0,310,309,1,0,0,0,311,314,1,0,0,0,312,310,1,0,0,0,312,313,
        1,0,0,0,313,317,1,0,0,0,314,312,1,0,0,0,315,316,5,5,0,0,316,318,
        3,26,13,0,317,315,1,0,0,0,317,318,1,0,0,0,318,386,1,0,0,0,319,320,
        5,29,0,0,320,321,3,40,20,0,321,322,5,45,0,0,322,323,3,60,30,0,323,
        325,3,26,13,0,324,326,3,38,19,0,325,324,1,0,0,0,325,326,1,0,0,0,
        326,386,1,0,0,0,327,328,5,23,0,0,328,329,5,45,0,0,329,330,3,60,30,
        0,330,332,3,26,13,0,331,333,3,32,16,0,332,331,1,0,0,0,332,333,1,
        0,0,0,333,335,1,0,0,0,334,336,3,36,18,0,335,334,1,0,0,0,335,336,
        1,0,0,0,336,338,1,0,0,0,337,339,3,38,19,0,338,337,1,0,0,0,338,339,
        1,0,0,0,339,386,1,0,0,0,340,341,5,7,0,0,341,342,5,36,0,0,342,343,
        3,62,31,0,343,344,5,10,0,0,344,345,3,40,20,0,345,346,5,37,0,0,346,
        347,5,45,0,0,347,348,3,60,30,0,348,349,3,26,13,0,349,386,1,0,0,0,
        350,351,5,28,0,0,351,352,5,45,0,0,352,353,3,60,30,0,353,354,3,26,
        13,0,354,355,5,3,0,0,355,357,5,36,0,0,356,358,3,62,31,0,357,356,
        1,0,0,0,357,358,1,0,0,0,358,359,1,0,0,0,359,360,5,37,0,0,360,361,
        3,26,13,0,361,386,1,0,0,0,362,363,5,26,0,0,363,364,5,45,0,0,364,
        365,3,60,30,0,365,367,5,36,0,0,366,368,3,40,20,0,367,366,1,0,0,0,
        367,368,1,0,0,0,368,369,1,0,0,0,369,370,5,37,0,0,370,386,1,0,0,0,
        371,372,3,64,32,0,372,381,5,36,0,0,373,378,3,60,30,0,374,375,5,44,
        0,0,375,377,3,60,30,0,376,374,1,0,0,0,377,380,1,0,0,0,378,376,1,
        0,0,0,378,379,1,0,0,0,379,382,1,0,0,0,380,378,1,0,0,0,381,373,1,
        0,0,0,381,382,1,0,0,0,382,383,1,0,0,0,383,384,5,37,0,0,384,386,1,
        0,0,0,385,269,1,0,0,0,385,270,1,0,0,0,385,271,1,0,0,0,385,287,1,
        0,0,0,385,302,1,0,0,0,385,319,1,0,0,0,385,327,1,0,0,0,385,340,1,
        0,0,0,385,350,1,0,0,0,385,362,1,0,0,0,385,371,1,0,0,0,386,29,1,0,
        0,0,387,388,5,5,0,0,388,389,5,9,0,0,389,390,3,40,20,0,390,391,5,
        45,0,0,391,392,3,60,30,0,392,393,3,26,13,0,393,31,1,0,0,0,394,395,
        5,20,0,0,395,396,5,34,0,0,396,401,3,34,17,0,397,398,5,44,0,0,398,
        400,3,34,17,0,399,397,1,0,0,0,400,403,1,0,0,0,401,399,1,0,0,0,401,
        402,1,0,0,0,402,404,1,0,0,0,403,401,1,0,0,0,404,405,5,35,0,0,405,
        33,1,0,0,0,406,407,5,32,0,0,407,408,3,62,31,0,408,409,5,47,0,0,409,
        410,3,40,20,0,410,35,1,0,0,0,411,412,5,21,0,0,412,413,5,34,0,0,413,
        418,3,60,30,0,414,415,5,44,0,0,415,417,3,60,30,0,416,414,1,0,0,0,
        417,420,1,0,0,0,418,416,1,0,0,0,418,419,1,0,0,0,419,421,1,0,0,0,
        420,418,1,0,0,0,421,422,5,35,0,0,422,37,1,0,0,0,423,424,5,34,0,0,
        424,425,3,62,31,0,425,426,5,35,0,0,426,39,1,0,0,0,427,428,6,20,-1,
        0,428,429,3,42,21,0,429,447,1,0,0,0,430,431,10,5,0,0,431,432,7,2,
        0,0,432,446,3,40,20,6,433,434,10,4,0,0,434,435,7,3,0,0,435,446,3,
        40,20,5,436,437,10,3,0,0,437,438,7,4,0,0,438,446,3,40,20,4,439,440,
        10,2,0,0,440,441,5,2,0,0,441,446,3,40,20,3,442,443,10,1,0,0,443,
        444,5,16,0,0,444,446,3,40,20,2,445,430,1,0,0,0,445,433,1,0,0,0,445,
        436,1,0,0,0,445,439,1,0,0,0,445,442,1,0,0,0,446,449,1,0,0,0,447,
        445,1,0,0,0,447,448,1,0,0,0,448,41,1,0,0,0,449,447,1,0,0,0,450,452,
        7,5,0,0,451,450,1,0,0,0,452,455,1,0,0,0,453,451,1,0,0,0,453,454,
        1,0,0,0,454,485,1,0,0,0,455,453,1,0,0,0,456,464,3,44,22,0,457,458,
        5,31,0,0,458,465,3,48,24,0,459,461,3,50,25,0,460,459,1,0,0,0,461,
        462,1,0,0,0,462,460,1,0,0,0,462,463,1,0,0,0,463,465,1,0,0,0,464,
        457,1,0,0,0,464,460,1,0,0,0,464,465,1,0,0,0,465,486,1,0,0,0,466,
        478,7,6,0,0,467,478,5,61,0,0,468,478,3,66,33,0,469,470,7,7,0,0,470,
        478,3,62,31,0,471,478,3,52,26,0,472,478,3,54,27,0,473,474,5,36,0,
        0,474,475,3,40,20,0,475,476,5,37,0,0,476,478,1,0,0,0,477,466,1,0,
        0,0,477,467,1,0,0,0,477,468,1,0,0,0,477,469,1,0,0,0,477,471,1,0,
        0,0,477,472,1,0,0,0,477,473,1,0,0,0,478,482,1,0,0,0,479,481,3,50,
        25,0,480,479,1,0,0,0,481,484,1,0,0,0,482,480,1,0,0,0,482,483,1,0,
        0,0,483,486,1,0,0,0,484,482,1,0,0,0,485,456,1,0,0,0,485,477,1,0,
        0,0,486,43,1,0,0,0,487,488,3,62,31,0,488,497,5,36,0,0,489,494,3,
        46,23,0,490,491,5,44,0,0,491,493,3,46,23,0,492,490,1,0,0,0,493,496,
        1,0,0,0,494,492,1,0,0,0,494,495,1,0,0,0,495,498,1,0,0,0,496,494,
        1,0,0,0,497,489,1,0,0,0,497,498,1,0,0,0,498,499,1,0,0,0,499,500,
        5,37,0,0,500,45,1,0,0,0,501,502,3,58,29,0,502,503,5,43,0,0,503,505,
        1,0,0,0,504,501,1,0,0,0,504,505,1,0,0,0,505,506,1,0,0,0,506,507,
        3,40,20,0,507,47,1,0,0,0,508,524,7,8,0,0,509,512,5,61,0,0,510,512,
        3,66,33,0,511,509,1,0,0,0,511,510,1,0,0,0,512,516,1,0,0,0,513,515,
        3,50,25,0,514,513,1,0,0,0,515,518,1,0,0,0,516,514,1,0,0,0,516,517,
        1,0,0,0,517,524,1,0,0,0,518,516,1,0,0,0,519,520,5,36,0,0,520,521,
        3,40,20,0,521,522,5,37,0,0,522,524,1,0,0,0,523,508,1,0,0,0,523,511,
        1,0,0,0,523,519,1,0,0,0,524,49,1,0,0,0,525,526,5,40,0,0,526,532,
        3,62,31,0,527,528,5,38,0,0,528,529,3,40,20,0,529,530,5,39,0,0,530,
        532,1,0,0,0,531,525,1,0,0,0,531,527,1,0,0,0,532,51,1,0,0,0,533,545,
        5,38,0,0,534,539,3,40,20,0,535,536,5,44,0,0,536,538,3,40,20,0,537,
        535,1,0,0,0,538,541,1,0,0,0,539,537,1,0,0,0,539,540,1,0,0,0,540,
        543,1,0,0,0,541,539,1,0,0,0,542,544,5,44,0,0,543,542,1,0,0,0,543,
        544,1,0,0,0,544,546,1,0,0,0,545,534,1,0,0,0,545,546,1,0,0,0,546,
        547,1,0,0,0,547,548,5,39,0,0,548,53,1,0,0,0,549,561,5,34,0,0,550,
        555,3,56,28,0,551,552,5,44,0,0,552,554,3,56,28,0,553,551,1,0,0,0,
        554,557,1,0,0,0,555,553,1,0,0,0,555,556,1,0,0,0,556,559,1,0,0,0,
        557,555,1,0,0,0,558,560,5,44,0,0,559,558,1,0,0,0,559,560,1,0,0,0,
        560,562,1,0,0,0,561,550,1,0,0,0,561,562,1,0,0,0,562,563,1,0,0,0,
        563,564,5,35,0,0,564,55,1,0,0,0,565,566,3,58,29,0,566,567,5,43,0,
        0,567,568,3,40,20,0,568,57,1,0,0,0,569,572,3,62,31,0,570,572,5,64,
        0,0,571,569,1,0,0,0,571,570,1,0,0,0,572,59,1,0,0,0,573,579,5,61,
        0,0,574,579,3,66,33,0,575,579,5,27,0,0,576,579,5,6,0,0,577,579,5,
        14,0,0,578,573,1,0,0,0,578,574,1,0,0,0,578,575,1,0,0,0,578,576,1,
        0,0,0,578,577,1,0,0,0,579,61,1,0,0,0,580,586,5,61,0,0,581,586,3,
        66,33,0,582,586,5,27,0,0,583,586,5,6,0,0,584,586,5,14,0,0,585,580,
        1,0,0,0,585,581,1,0,0,0,585,582,1,0,0,0,585,583,1,0,0,0,585,584,
        1,0,0,0,586,63,1,0,0,0,587,593,5,61,0,0,588,593,3,68,34,0,589,593,
        5,27,0,0,590,593,5,6,0,0,591,593,5,14,0,0,592,587,1,0,0,0,592,588,
        1,0,0,0,592,589,1,0,0,0,592,590,1,0,0,0,592,591,1,0,0,0,593,65,1,
        0,0,0,594,598,5,9,0,0,595,598,5,29,0,0,596,598,3,68,34,0,597,594,
        1,0,0,0,597,595,1,0,0,0,597,596,1,0,0,0,598,67,1,0,0,0,599,600,7,
        9,0,0,600,69,1,0,0,0,75,73,75,83,85,88,94,97,102,104,110,116,126,
        131,135,145,152,156,169,176,181,188,191,197,202,213,224,230,242,
        245,256,262,265,276,283,291,302,312,317,325,332,335,338,357,367,
        378,381,385,401,418,445,447,453,462,464,477,482,485,494,497,504,
        511,516,523,531,539,543,545,555,559,561,571,578,585,592,597
    ]

class AiocParser ( Parser ):

    grammarFileName = "Aioc.g4"

    atn = ATNDeserializer().deserialize(serializedATN())

    decisionsToDFA = [ DFA(ds, i) for i, ds in enumerate(atn.decisionToState) ]

    sharedContextCache = PredictionContextCache()

    literalNames = [ "<INVALID>", "'aioc'", "'and'", "'catch'", "'do'", 
                     "'else'", "'false'", "'for'", "'from'", "'if'", "'in'", 
                     "'include'", "'location'", "'newRoles'", "'null'", 
                     "'on'", "'or'", "'preamble'", "'priority'", "'procedure'", 
                     "'prop'", "'roles'", "'rule'", "'scope'", "'skip'", 
                     "'starter'", "'throw'", "'true'", "'try'", "'while'", 
                     "'with'", "'within'", "'N.'", "'E.'", "'{'", "'}'", 
                     "'('", "')'", "'['", "']'", "'.'", "';'", "'|'", "':'", 
                     "','", "'@'", "'->'", "'='", "'!'", "'#'", "'*'", "'/'", 
                     "'%'", "'+'", "'-'", "'=='", "'!='", "'<'", "'<='", 
                     "'>'", "'>='", "<INVALID>", "<INVALID>", "<INVALID>", 
                     "<INVALID>", "<INVALID>", "<INVALID>", "'/*'" ]

    symbolicNames = [ "<INVALID>", "AIOC", "AND", "CATCH", "DO", "ELSE", 
                      "FALSE", "FOR", "FROM", "IF", "IN", "INCLUDE", "LOCATION", 
                      "NEW_ROLES", "NULL", "ON", "OR", "PREAMBLE", "PRIORITY", 
                      "PROCEDURE", "PROP", "ROLES", "RULE", "SCOPE", "SKIP_", 
                      "STARTER", "THROW", "TRUE", "TRY", "WHILE", "WITH", 
                      "WITHIN", "N_DOT", "E_DOT", "LBRACE", "RBRACE", "LPAREN", 
                      "RPAREN", "LBRACKET", "RBRACKET", "DOT", "SEMICOLON", 
                      "BAR", "COLON", "COMMA", "AT", "ARROW", "ASSIGN", 
                      "NOT", "HASH", "TIMES", "DIVIDE", "MODULO", "PLUS", 
                      "MINUS", "EQ", "NE", "LT", "LE", "GT", "GE", "ID", 
                      "INTEGER", "DECIMAL", "STRING", "COMMENT", "SPACE", 
                      "OPEN_COMMENT", "OPEN_STRING", "CURLY_STRING", "STRAY" ]

    RULE_module = 0
    RULE_program = 1
    RULE_sessionInput = 2
    RULE_sessionResult = 3
    RULE_preamble = 4
    RULE_include = 5
    RULE_protocol = 6
    RULE_location = 7
    RULE_adaptationRule = 8
    RULE_priority = 9
    RULE_newRoles = 10
    RULE_condition = 11
    RULE_procedure = 12
    RULE_block = 13
    RULE_step = 14
    RULE_elseIf = 15
    RULE_properties = 16
    RULE_scopeProperty = 17
    RULE_participants = 18
    RULE_key = 19
    RULE_expression = 20
    RULE_operand = 21
    RULE_call = 22
    RULE_argument = 23
    RULE_seconds = 24
    RULE_selector = 25
    RULE_listOf = 26
    RULE_recordOf = 27
    RULE_entry = 28
    RULE_fieldName = 29
    RULE_role = 30
    RULE_name = 31
    RULE_procedureName = 32
    RULE_keyword = 33
    RULE_plainKeyword = 34

    ruleNames =  [ "module", "program", "sessionInput", "sessionResult", 
                   "preamble", "include", "protocol", "location", "adaptationRule", 
                   "priority", "newRoles", "condition", "procedure", "block", 
                   "step", "elseIf", "properties", "scopeProperty", "participants", 
                   "key", "expression", "operand", "call", "argument", "seconds", 
                   "selector", "listOf", "recordOf", "entry", "fieldName", 
                   "role", "name", "procedureName", "keyword", "plainKeyword" ]

    EOF = Token.EOF
    AIOC=1
    AND=2
    CATCH=3
    DO=4
    ELSE=5
    FALSE=6
    FOR=7
    FROM=8
    IF=9
    IN=10
    INCLUDE=11
    LOCATION=12
    NEW_ROLES=13
    NULL=14
    ON=15
    OR=16
    PREAMBLE=17
    PRIORITY=18
    PROCEDURE=19
    PROP=20
    ROLES=21
    RULE=22
    SCOPE=23
    SKIP_=24
    STARTER=25
    THROW=26
    TRUE=27
    TRY=28
    WHILE=29
    WITH=30
    WITHIN=31
    N_DOT=32
    E_DOT=33
    LBRACE=34
    RBRACE=35
    LPAREN=36
    RPAREN=37
    LBRACKET=38
    RBRACKET=39
    DOT=40
    SEMICOLON=41
    BAR=42
    COLON=43
    COMMA=44
    AT=45
    ARROW=46
    ASSIGN=47
    NOT=48
    HASH=49
    TIMES=50
    DIVIDE=51
    MODULO=52
    PLUS=53
    MINUS=54
    EQ=55
    NE=56
    LT=57
    LE=58
    GT=59
    GE=60
    ID=61
    INTEGER=62
    DECIMAL=63
    STRING=64
    COMMENT=65
    SPACE=66
    OPEN_COMMENT=67
    OPEN_STRING=68
    CURLY_STRING=69
    STRAY=70

    def __init__(self, input:TokenStream, output:TextIO = sys.stdout):
        super().__init__(input, output)
        self.checkVersion("4.13.2")
        self._interp = ParserATNSimulator(self, self.atn, self.decisionsToDFA, self.sharedContextCache)
        self._predicates = None




    class ModuleContext(ParserRuleContext):
        __slots__ = 'parser'

        def __init__(self, parser, parent:ParserRuleContext=None, invokingState:int=-1):
            super().__init__(parent, invokingState)
            self.parser = parser

        def EOF(self):
            return self.getToken(AiocParser.EOF, 0)

        def program(self, i:int=None):
            if i is None:
                return self.getTypedRuleContexts(AiocParser.ProgramContext)
            else:
                return self.getTypedRuleContext(AiocParser.ProgramContext,i)


        def adaptationRule(self, i:int=None):
            if i is None:
                return self.getTypedRuleContexts(AiocParser.AdaptationRuleContext)
            else:
                return self.getTypedRuleContext(AiocParser.AdaptationRuleContext,i)


        def procedure(self, i:int=None):
            if i is None:
                return self.getTypedRuleContexts(AiocParser.ProcedureContext)
            else:
                return self.getTypedRuleContext(AiocParser.ProcedureContext,i)


        def getRuleIndex(self):
            return AiocParser.RULE_module




    def module(self):

        localctx = AiocParser.ModuleContext(self, self._ctx, self.state)
        self.enterRule(localctx, 0, self.RULE_module)
        self._la = 0 # Token type
        try:
            self.enterOuterAlt(localctx, 1)
            self.state = 75
            self._errHandler.sync(self)
            _la = self._input.LA(1)
            while (((_la) & ~0x3f) == 0 and ((1 << _la) & 4851714) != 0):
                self.state = 73
                self._errHandler.sync(self)
                token = self._input.LA(1)
                if token in [1, 11, 17]:
                    self.state = 70
                    self.program()
                    pass
                elif token in [22]:
                    self.state = 71
                    self.adaptationRule()
                    pass
                elif token in [19]:
                    self.state = 72
                    self.procedure()
                    pass
                else:
                    raise NoViableAltException(self)

                self.state = 77
                self._errHandler.sync(self)
                _la = self._input.LA(1)

            self.state = 78
            self.match(AiocParser.EOF)
        except RecognitionException as re:
            localctx.exception = re
            self._errHandler.reportError(self, re)
            self._errHandler.recover(self, re)
        finally:
            self.exitRule()
        return localctx


    class ProgramContext(ParserRuleContext):
        __slots__ = 'parser'

        def __init__(self, parser, parent:ParserRuleContext=None, invokingState:int=-1):
            super().__init__(parent, invokingState)
            self.parser = parser

        def AIOC(self):
            return self.getToken(AiocParser.AIOC, 0)

        def block(self):
            return self.getTypedRuleContext(AiocParser.BlockContext,0)


        def include(self, i:int=None):
            if i is None:
                return self.getTypedRuleContexts(AiocParser.IncludeContext)
            else:
                return self.getTypedRuleContext(AiocParser.IncludeContext,i)


        def preamble(self):
            return self.getTypedRuleContext(AiocParser.PreambleContext,0)


        def sessionInput(self):
            return self.getTypedRuleContext(AiocParser.SessionInputContext,0)


        def procedure(self, i:int=None):
            if i is None:
                return self.getTypedRuleContexts(AiocParser.ProcedureContext)
            else:
                return self.getTypedRuleContext(AiocParser.ProcedureContext,i)


        def sessionResult(self):
            return self.getTypedRuleContext(AiocParser.SessionResultContext,0)


        def getRuleIndex(self):
            return AiocParser.RULE_program




    def program(self):

        localctx = AiocParser.ProgramContext(self, self._ctx, self.state)
        self.enterRule(localctx, 2, self.RULE_program)
        self._la = 0 # Token type
        try:
            self.enterOuterAlt(localctx, 1)
            self.state = 88
            self._errHandler.sync(self)
            _la = self._input.LA(1)
            if _la==11:
                self.state = 80
                self.include()
                self.state = 85
                self._errHandler.sync(self)
                _la = self._input.LA(1)
                while _la==11 or _la==19:
                    self.state = 83
                    self._errHandler.sync(self)
                    token = self._input.LA(1)
                    if token in [11]:
                        self.state = 81
                        self.include()
                        pass
                    elif token in [19]:
                        self.state = 82
                        self.procedure()
                        pass
                    else:
                        raise NoViableAltException(self)

                    self.state = 87
                    self._errHandler.sync(self)
                    _la = self._input.LA(1)



            self.state = 97
            self._errHandler.sync(self)
            _la = self._input.LA(1)
            if _la==17:
                self.state = 90
                self.preamble()
                self.state = 94
                self._errHandler.sync(self)
                _la = self._input.LA(1)
                while _la==19:
                    self.state = 91
                    self.procedure()
                    self.state = 96
                    self._errHandler.sync(self)
                    _la = self._input.LA(1)



            self.state = 99
            self.match(AiocParser.AIOC)
            self.state = 104
            self._errHandler.sync(self)
            _la = self._input.LA(1)
            if _la==36:
                self.state = 100
                self.sessionInput()
                self.state = 102
                self._errHandler.sync(self)
                _la = self._input.LA(1)
                if _la==36:
                    self.state = 101
                    self.sessionResult()




            self.state = 106
            self.block()
        except RecognitionException as re:
            localctx.exception = re
            self._errHandler.reportError(self, re)
            self._errHandler.recover(self, re)
        finally:
            self.exitRule()
        return localctx


    class SessionInputContext(ParserRuleContext):
        __slots__ = 'parser'

        def __init__(self, parser, parent:ParserRuleContext=None, invokingState:int=-1):
            super().__init__(parent, invokingState)
            self.parser = parser

        def LPAREN(self):
            return self.getToken(AiocParser.LPAREN, 0)

        def RPAREN(self):
            return self.getToken(AiocParser.RPAREN, 0)

        def name(self):
            return self.getTypedRuleContext(AiocParser.NameContext,0)


        def getRuleIndex(self):
            return AiocParser.RULE_sessionInput




    def sessionInput(self):

        localctx = AiocParser.SessionInputContext(self, self._ctx, self.state)
        self.enterRule(localctx, 4, self.RULE_sessionInput)
        self._la = 0 # Token type
        try:
            self.enterOuterAlt(localctx, 1)
            self.state = 108
            self.match(AiocParser.LPAREN)
            self.state = 110
            self._errHandler.sync(self)
            _la = self._input.LA(1)
            if (((_la) & ~0x3f) == 0 and ((1 << _la) & 2305843013508661246) != 0):
                self.state = 109
                self.name()


            self.state = 112
            self.match(AiocParser.RPAREN)
        except RecognitionException as re:
            localctx.exception = re
            self._errHandler.reportError(self, re)
            self._errHandler.recover(self, re)
        finally:
            self.exitRule()
        return localctx


    class SessionResultContext(ParserRuleContext):
        __slots__ = 'parser'

        def __init__(self, parser, parent:ParserRuleContext=None, invokingState:int=-1):
            super().__init__(parent, invokingState)
            self.parser = parser

        def LPAREN(self):
            return self.getToken(AiocParser.LPAREN, 0)

        def RPAREN(self):
            return self.getToken(AiocParser.RPAREN, 0)

        def name(self):
            return self.getTypedRuleContext(AiocParser.NameContext,0)


        def getRuleIndex(self):
            return AiocParser.RULE_sessionResult




    def sessionResult(self):

        localctx = AiocParser.SessionResultContext(self, self._ctx, self.state)
        self.enterRule(localctx, 6, self.RULE_sessionResult)
        self._la = 0 # Token type
        try:
            self.enterOuterAlt(localctx, 1)
            self.state = 114
            self.match(AiocParser.LPAREN)
            self.state = 116
            self._errHandler.sync(self)
            _la = self._input.LA(1)
            if (((_la) & ~0x3f) == 0 and ((1 << _la) & 2305843013508661246) != 0):
                self.state = 115
                self.name()


            self.state = 118
            self.match(AiocParser.RPAREN)
        except RecognitionException as re:
            localctx.exception = re
            self._errHandler.reportError(self, re)
            self._errHandler.recover(self, re)
        finally:
            self.exitRule()
        return localctx


    class PreambleContext(ParserRuleContext):
        __slots__ = 'parser'

        def __init__(self, parser, parent:ParserRuleContext=None, invokingState:int=-1):
            super().__init__(parent, invokingState)
            self.parser = parser

        def PREAMBLE(self):
            return self.getToken(AiocParser.PREAMBLE, 0)

        def LBRACE(self):
            return self.getToken(AiocParser.LBRACE, 0)

        def STARTER(self):
            return self.getToken(AiocParser.STARTER, 0)

        def COLON(self):
            return self.getToken(AiocParser.COLON, 0)

        def role(self):
            return self.getTypedRuleContext(AiocParser.RoleContext,0)


        def RBRACE(self):
            return self.getToken(AiocParser.RBRACE, 0)

        def location(self, i:int=None):
            if i is None:
                return self.getTypedRuleContexts(AiocParser.LocationContext)
            else:
                return self.getTypedRuleContext(AiocParser.LocationContext,i)


        def COMMA(self, i:int=None):
            if i is None:
                return self.getTokens(AiocParser.COMMA)
            else:
                return self.getToken(AiocParser.COMMA, i)

        def getRuleIndex(self):
            return AiocParser.RULE_preamble




    def preamble(self):

        localctx = AiocParser.PreambleContext(self, self._ctx, self.state)
        self.enterRule(localctx, 8, self.RULE_preamble)
        self._la = 0 # Token type
        try:
            self.enterOuterAlt(localctx, 1)
            self.state = 120
            self.match(AiocParser.PREAMBLE)
            self.state = 121
            self.match(AiocParser.LBRACE)
            self.state = 122
            self.match(AiocParser.STARTER)
            self.state = 123
            self.match(AiocParser.COLON)
            self.state = 124
            self.role()
            self.state = 131
            self._errHandler.sync(self)
            _alt = self._interp.adaptivePredict(self._input,12,self._ctx)
            while _alt!=2 and _alt!=ATN.INVALID_ALT_NUMBER:
                if _alt==1:
                    self.state = 126
                    self._errHandler.sync(self)
                    _la = self._input.LA(1)
                    if _la==44:
                        self.state = 125
                        self.match(AiocParser.COMMA)


                    self.state = 128
                    self.location() 
                self.state = 133
                self._errHandler.sync(self)
                _alt = self._interp.adaptivePredict(self._input,12,self._ctx)

            self.state = 135
            self._errHandler.sync(self)
            _la = self._input.LA(1)
            if _la==44:
                self.state = 134
                self.match(AiocParser.COMMA)


            self.state = 137
            self.match(AiocParser.RBRACE)
        except RecognitionException as re:
            localctx.exception = re
            self._errHandler.reportError(self, re)
            self._errHandler.recover(self, re)
        finally:
            self.exitRule()
        return localctx


    class IncludeContext(ParserRuleContext):
        __slots__ = 'parser'

        def __init__(self, parser, parent:ParserRuleContext=None, invokingState:int=-1):
            super().__init__(parent, invokingState)
            self.parser = parser
            self._name = None # NameContext
            self.functions = list() # of NameContexts
            self.address = None # Token

        def INCLUDE(self):
            return self.getToken(AiocParser.INCLUDE, 0)

        def FROM(self):
            return self.getToken(AiocParser.FROM, 0)

        def name(self, i:int=None):
            if i is None:
                return self.getTypedRuleContexts(AiocParser.NameContext)
            else:
                return self.getTypedRuleContext(AiocParser.NameContext,i)


        def STRING(self):
            return self.getToken(AiocParser.STRING, 0)

        def COMMA(self, i:int=None):
            if i is None:
                return self.getTokens(AiocParser.COMMA)
            else:
                return self.getToken(AiocParser.COMMA, i)

        def WITH(self):
            return self.getToken(AiocParser.WITH, 0)

        def protocol(self):
            return self.getTypedRuleContext(AiocParser.ProtocolContext,0)


        def getRuleIndex(self):
            return AiocParser.RULE_include




    def include(self):

        localctx = AiocParser.IncludeContext(self, self._ctx, self.state)
        self.enterRule(localctx, 10, self.RULE_include)
        self._la = 0 # Token type
        try:
            self.enterOuterAlt(localctx, 1)
            self.state = 139
            self.match(AiocParser.INCLUDE)
            self.state = 140
            localctx._name = self.name()
            localctx.functions.append(localctx._name)
            self.state = 145
            self._errHandler.sync(self)
            _la = self._input.LA(1)
            while _la==44:
                self.state = 141
                self.match(AiocParser.COMMA)
                self.state = 142
                localctx._name = self.name()
                localctx.functions.append(localctx._name)
                self.state = 147
                self._errHandler.sync(self)
                _la = self._input.LA(1)

            self.state = 148
            self.match(AiocParser.FROM)
            self.state = 149
            localctx.address = self.match(AiocParser.STRING)
            self.state = 152
            self._errHandler.sync(self)
            _la = self._input.LA(1)
            if _la==30:
                self.state = 150
                self.match(AiocParser.WITH)
                self.state = 151
                self.protocol()


        except RecognitionException as re:
            localctx.exception = re
            self._errHandler.reportError(self, re)
            self._errHandler.recover(self, re)
        finally:
            self.exitRule()
        return localctx


    class ProtocolContext(ParserRuleContext):
        __slots__ = 'parser'

        def __init__(self, parser, parent:ParserRuleContext=None, invokingState:int=-1):
            super().__init__(parent, invokingState)
            self.parser = parser

        def STRING(self):
            return self.getToken(AiocParser.STRING, 0)

        def name(self):
            return self.getTypedRuleContext(AiocParser.NameContext,0)


        def getRuleIndex(self):
            return AiocParser.RULE_protocol




    def protocol(self):

        localctx = AiocParser.ProtocolContext(self, self._ctx, self.state)
        self.enterRule(localctx, 12, self.RULE_protocol)
        try:
            self.state = 156
            self._errHandler.sync(self)
            token = self._input.LA(1)
            if token in [64]:
                self.enterOuterAlt(localctx, 1)
                self.state = 154
                self.match(AiocParser.STRING)
                pass
            elif token in [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30, 31, 61]:
                self.enterOuterAlt(localctx, 2)
                self.state = 155
                self.name()
                pass
            else:
                raise NoViableAltException(self)

        except RecognitionException as re:
            localctx.exception = re
            self._errHandler.reportError(self, re)
            self._errHandler.recover(self, re)
        finally:
            self.exitRule()
        return localctx


    class LocationContext(ParserRuleContext):
        __slots__ = 'parser'

        def __init__(self, parser, parent:ParserRuleContext=None, invokingState:int=-1):
            super().__init__(parent, invokingState)
            self.parser = parser

        def LOCATION(self):
            return self.getToken(AiocParser.LOCATION, 0)

        def AT(self):
            return self.getToken(AiocParser.AT, 0)

        def role(self):
            return self.getTypedRuleContext(AiocParser.RoleContext,0)


        def STRING(self):
            return self.getToken(AiocParser.STRING, 0)

        def COLON(self):
            return self.getToken(AiocParser.COLON, 0)

        def ASSIGN(self):
            return self.getToken(AiocParser.ASSIGN, 0)

        def getRuleIndex(self):
            return AiocParser.RULE_location




    def location(self):

        localctx = AiocParser.LocationContext(self, self._ctx, self.state)
        self.enterRule(localctx, 14, self.RULE_location)
        self._la = 0 # Token type
        try:
            self.enterOuterAlt(localctx, 1)
            self.state = 158
            self.match(AiocParser.LOCATION)
            self.state = 159
            self.match(AiocParser.AT)
            self.state = 160
            self.role()
            self.state = 161
            _la = self._input.LA(1)
            if not(_la==43 or _la==47):
                self._errHandler.recoverInline(self)
            else:
                self._errHandler.reportMatch(self)
                self.consume()
            self.state = 162
            self.match(AiocParser.STRING)
        except RecognitionException as re:
            localctx.exception = re
            self._errHandler.reportError(self, re)
            self._errHandler.recover(self, re)
        finally:
            self.exitRule()
        return localctx


    class AdaptationRuleContext(ParserRuleContext):
        __slots__ = 'parser'

        def __init__(self, parser, parent:ParserRuleContext=None, invokingState:int=-1):
            super().__init__(parent, invokingState)
            self.parser = parser

        def RULE(self):
            return self.getToken(AiocParser.RULE, 0)

        def LBRACE(self):
            return self.getToken(AiocParser.LBRACE, 0)

        def condition(self):
            return self.getTypedRuleContext(AiocParser.ConditionContext,0)


        def DO(self):
            return self.getToken(AiocParser.DO, 0)

        def block(self):
            return self.getTypedRuleContext(AiocParser.BlockContext,0)


        def RBRACE(self):
            return self.getToken(AiocParser.RBRACE, 0)

        def priority(self, i:int=None):
            if i is None:
                return self.getTypedRuleContexts(AiocParser.PriorityContext)
            else:
                return self.getTypedRuleContext(AiocParser.PriorityContext,i)


        def include(self, i:int=None):
            if i is None:
                return self.getTypedRuleContexts(AiocParser.IncludeContext)
            else:
                return self.getTypedRuleContext(AiocParser.IncludeContext,i)


        def newRoles(self):
            return self.getTypedRuleContext(AiocParser.NewRolesContext,0)


        def location(self, i:int=None):
            if i is None:
                return self.getTypedRuleContexts(AiocParser.LocationContext)
            else:
                return self.getTypedRuleContext(AiocParser.LocationContext,i)


        def getRuleIndex(self):
            return AiocParser.RULE_adaptationRule




    def adaptationRule(self):

        localctx = AiocParser.AdaptationRuleContext(self, self._ctx, self.state)
        self.enterRule(localctx, 16, self.RULE_adaptationRule)
        self._la = 0 # Token type
        try:
            self.enterOuterAlt(localctx, 1)
            self.state = 164
            self.match(AiocParser.RULE)
            self.state = 165
            self.match(AiocParser.LBRACE)
            self.state = 169
            self._errHandler.sync(self)
            _la = self._input.LA(1)
            while _la==18:
                self.state = 166
                self.priority()
                self.state = 171
                self._errHandler.sync(self)
                _la = self._input.LA(1)

            self.state = 181
            self._errHandler.sync(self)
            _la = self._input.LA(1)
            while _la==11:
                self.state = 172
                self.include()
                self.state = 176
                self._errHandler.sync(self)
                _la = self._input.LA(1)
                while _la==18:
                    self.state = 173
                    self.priority()
                    self.state = 178
                    self._errHandler.sync(self)
                    _la = self._input.LA(1)

                self.state = 183
                self._errHandler.sync(self)
                _la = self._input.LA(1)

            self.state = 191
            self._errHandler.sync(self)
            _la = self._input.LA(1)
            if _la==13:
                self.state = 184
                self.newRoles()
                self.state = 188
                self._errHandler.sync(self)
                _la = self._input.LA(1)
                while _la==18:
                    self.state = 185
                    self.priority()
                    self.state = 190
                    self._errHandler.sync(self)
                    _la = self._input.LA(1)



            self.state = 202
            self._errHandler.sync(self)
            _la = self._input.LA(1)
            while _la==12:
                self.state = 193
                self.location()
                self.state = 197
                self._errHandler.sync(self)
                _la = self._input.LA(1)
                while _la==18:
                    self.state = 194
                    self.priority()
                    self.state = 199
                    self._errHandler.sync(self)
                    _la = self._input.LA(1)

                self.state = 204
                self._errHandler.sync(self)
                _la = self._input.LA(1)

            self.state = 205
            self.condition()
            self.state = 206
            self.match(AiocParser.DO)
            self.state = 207
            self.block()
            self.state = 208
            self.match(AiocParser.RBRACE)
        except RecognitionException as re:
            localctx.exception = re
            self._errHandler.reportError(self, re)
            self._errHandler.recover(self, re)
        finally:
            self.exitRule()
        return localctx


    class PriorityContext(ParserRuleContext):
        __slots__ = 'parser'

        def __init__(self, parser, parent:ParserRuleContext=None, invokingState:int=-1):
            super().__init__(parent, invokingState)
            self.parser = parser

        def PRIORITY(self):
            return self.getToken(AiocParser.PRIORITY, 0)

        def COLON(self):
            return self.getToken(AiocParser.COLON, 0)

        def INTEGER(self):
            return self.getToken(AiocParser.INTEGER, 0)

        def MINUS(self):
            return self.getToken(AiocParser.MINUS, 0)

        def getRuleIndex(self):
            return AiocParser.RULE_priority




    def priority(self):

        localctx = AiocParser.PriorityContext(self, self._ctx, self.state)
        self.enterRule(localctx, 18, self.RULE_priority)
        self._la = 0 # Token type
        try:
            self.enterOuterAlt(localctx, 1)
            self.state = 210
            self.match(AiocParser.PRIORITY)
            self.state = 211
            self.match(AiocParser.COLON)
            self.state = 213
            self._errHandler.sync(self)
            _la = self._input.LA(1)
            if _la==54:
                self.state = 212
                self.match(AiocParser.MINUS)


            self.state = 215
            self.match(AiocParser.INTEGER)
        except RecognitionException as re:
            localctx.exception = re
            self._errHandler.reportError(self, re)
            self._errHandler.recover(self, re)
        finally:
            self.exitRule()
        return localctx


    class NewRolesContext(ParserRuleContext):
        __slots__ = 'parser'

        def __init__(self, parser, parent:ParserRuleContext=None, invokingState:int=-1):
            super().__init__(parent, invokingState)
            self.parser = parser

        def NEW_ROLES(self):
            return self.getToken(AiocParser.NEW_ROLES, 0)

        def COLON(self):
            return self.getToken(AiocParser.COLON, 0)

        def role(self, i:int=None):
            if i is None:
                return self.getTypedRuleContexts(AiocParser.RoleContext)
            else:
                return self.getTypedRuleContext(AiocParser.RoleContext,i)


        def COMMA(self, i:int=None):
            if i is None:
                return self.getTokens(AiocParser.COMMA)
            else:
                return self.getToken(AiocParser.COMMA, i)

        def getRuleIndex(self):
            return AiocParser.RULE_newRoles




    def newRoles(self):

        localctx = AiocParser.NewRolesContext(self, self._ctx, self.state)
        self.enterRule(localctx, 20, self.RULE_newRoles)
        self._la = 0 # Token type
        try:
            self.enterOuterAlt(localctx, 1)
            self.state = 217
            self.match(AiocParser.NEW_ROLES)
            self.state = 218
            self.match(AiocParser.COLON)
            self.state = 219
            self.role()
            self.state = 224
            self._errHandler.sync(self)
            _la = self._input.LA(1)
            while _la==44:
                self.state = 220
                self.match(AiocParser.COMMA)
                self.state = 221
                self.role()
                self.state = 226
                self._errHandler.sync(self)
                _la = self._input.LA(1)

        except RecognitionException as re:
            localctx.exception = re
            self._errHandler.reportError(self, re)
            self._errHandler.recover(self, re)
        finally:
            self.exitRule()
        return localctx


    class ConditionContext(ParserRuleContext):
        __slots__ = 'parser'

        def __init__(self, parser, parent:ParserRuleContext=None, invokingState:int=-1):
            super().__init__(parent, invokingState)
            self.parser = parser

        def ON(self):
            return self.getToken(AiocParser.ON, 0)

        def LBRACE(self):
            return self.getToken(AiocParser.LBRACE, 0)

        def RBRACE(self):
            return self.getToken(AiocParser.RBRACE, 0)

        def expression(self):
            return self.getTypedRuleContext(AiocParser.ExpressionContext,0)


        def getRuleIndex(self):
            return AiocParser.RULE_condition




    def condition(self):

        localctx = AiocParser.ConditionContext(self, self._ctx, self.state)
        self.enterRule(localctx, 22, self.RULE_condition)
        self._la = 0 # Token type
        try:
            self.enterOuterAlt(localctx, 1)
            self.state = 227
            self.match(AiocParser.ON)
            self.state = 228
            self.match(AiocParser.LBRACE)
            self.state = 230
            self._errHandler.sync(self)
            _la = self._input.LA(1)
            if ((((_la - 1)) & ~0x3f) == 0 and ((1 << (_la - 1)) & -1143491903908478977) != 0):
                self.state = 229
                self.expression(0)


            self.state = 232
            self.match(AiocParser.RBRACE)
        except RecognitionException as re:
            localctx.exception = re
            self._errHandler.reportError(self, re)
            self._errHandler.recover(self, re)
        finally:
            self.exitRule()
        return localctx


    class ProcedureContext(ParserRuleContext):
        __slots__ = 'parser'

        def __init__(self, parser, parent:ParserRuleContext=None, invokingState:int=-1):
            super().__init__(parent, invokingState)
            self.parser = parser

        def PROCEDURE(self):
            return self.getToken(AiocParser.PROCEDURE, 0)

        def procedureName(self):
            return self.getTypedRuleContext(AiocParser.ProcedureNameContext,0)


        def LPAREN(self):
            return self.getToken(AiocParser.LPAREN, 0)

        def RPAREN(self):
            return self.getToken(AiocParser.RPAREN, 0)

        def block(self):
            return self.getTypedRuleContext(AiocParser.BlockContext,0)


        def role(self, i:int=None):
            if i is None:
                return self.getTypedRuleContexts(AiocParser.RoleContext)
            else:
                return self.getTypedRuleContext(AiocParser.RoleContext,i)


        def COMMA(self, i:int=None):
            if i is None:
                return self.getTokens(AiocParser.COMMA)
            else:
                return self.getToken(AiocParser.COMMA, i)

        def getRuleIndex(self):
            return AiocParser.RULE_procedure




    def procedure(self):

        localctx = AiocParser.ProcedureContext(self, self._ctx, self.state)
        self.enterRule(localctx, 24, self.RULE_procedure)
        self._la = 0 # Token type
        try:
            self.enterOuterAlt(localctx, 1)
            self.state = 234
            self.match(AiocParser.PROCEDURE)
            self.state = 235
            self.procedureName()
            self.state = 236
            self.match(AiocParser.LPAREN)
            self.state = 245
            self._errHandler.sync(self)
            _la = self._input.LA(1)
            if (((_la) & ~0x3f) == 0 and ((1 << _la) & 2305843013508661246) != 0):
                self.state = 237
                self.role()
                self.state = 242
                self._errHandler.sync(self)
                _la = self._input.LA(1)
                while _la==44:
                    self.state = 238
                    self.match(AiocParser.COMMA)
                    self.state = 239
                    self.role()
                    self.state = 244
                    self._errHandler.sync(self)
                    _la = self._input.LA(1)



            self.state = 247
            self.match(AiocParser.RPAREN)
            self.state = 248
            self.block()
        except RecognitionException as re:
            localctx.exception = re
            self._errHandler.reportError(self, re)
            self._errHandler.recover(self, re)
        finally:
            self.exitRule()
        return localctx


    class BlockContext(ParserRuleContext):
        __slots__ = 'parser'

        def __init__(self, parser, parent:ParserRuleContext=None, invokingState:int=-1):
            super().__init__(parent, invokingState)
            self.parser = parser

        def LBRACE(self):
            return self.getToken(AiocParser.LBRACE, 0)

        def RBRACE(self):
            return self.getToken(AiocParser.RBRACE, 0)

        def step(self, i:int=None):
            if i is None:
                return self.getTypedRuleContexts(AiocParser.StepContext)
            else:
                return self.getTypedRuleContext(AiocParser.StepContext,i)


        def SEMICOLON(self, i:int=None):
            if i is None:
                return self.getTokens(AiocParser.SEMICOLON)
            else:
                return self.getToken(AiocParser.SEMICOLON, i)

        def BAR(self, i:int=None):
            if i is None:
                return self.getTokens(AiocParser.BAR)
            else:
                return self.getToken(AiocParser.BAR, i)

        def getRuleIndex(self):
            return AiocParser.RULE_block




    def block(self):

        localctx = AiocParser.BlockContext(self, self._ctx, self.state)
        self.enterRule(localctx, 26, self.RULE_block)
        self._la = 0 # Token type
        try:
            self.enterOuterAlt(localctx, 1)
            self.state = 250
            self.match(AiocParser.LBRACE)
            self.state = 265
            self._errHandler.sync(self)
            _la = self._input.LA(1)
            if (((_la) & ~0x3f) == 0 and ((1 << _la) & 2305843030688530430) != 0):
                self.state = 251
                self.step()
                self.state = 256
                self._errHandler.sync(self)
                _alt = self._interp.adaptivePredict(self._input,29,self._ctx)
                while _alt!=2 and _alt!=ATN.INVALID_ALT_NUMBER:
                    if _alt==1:
                        self.state = 252
                        _la = self._input.LA(1)
                        if not(_la==41 or _la==42):
                            self._errHandler.recoverInline(self)
                        else:
                            self._errHandler.reportMatch(self)
                            self.consume()
                        self.state = 253
                        self.step() 
                    self.state = 258
                    self._errHandler.sync(self)
                    _alt = self._interp.adaptivePredict(self._input,29,self._ctx)

                self.state = 262
                self._errHandler.sync(self)
                _la = self._input.LA(1)
                while _la==41:
                    self.state = 259
                    self.match(AiocParser.SEMICOLON)
                    self.state = 264
                    self._errHandler.sync(self)
                    _la = self._input.LA(1)



            self.state = 267
            self.match(AiocParser.RBRACE)
        except RecognitionException as re:
            localctx.exception = re
            self._errHandler.reportError(self, re)
            self._errHandler.recover(self, re)
        finally:
            self.exitRule()
        return localctx


    class StepContext(ParserRuleContext):
        __slots__ = 'parser'

        def __init__(self, parser, parent:ParserRuleContext=None, invokingState:int=-1):
            super().__init__(parent, invokingState)
            self.parser = parser


        def getRuleIndex(self):
            return AiocParser.RULE_step

     
        def copyFrom(self, ctx:ParserRuleContext):
            super().copyFrom(ctx)



    class ThrowStepContext(StepContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a AiocParser.StepContext
            super().__init__(parser)
            self.copyFrom(ctx)

        def THROW(self):
            return self.getToken(AiocParser.THROW, 0)
        def AT(self):
            return self.getToken(AiocParser.AT, 0)
        def role(self):
            return self.getTypedRuleContext(AiocParser.RoleContext,0)

        def LPAREN(self):
            return self.getToken(AiocParser.LPAREN, 0)
        def RPAREN(self):
            return self.getToken(AiocParser.RPAREN, 0)
        def expression(self):
            return self.getTypedRuleContext(AiocParser.ExpressionContext,0)



    class ConditionalContext(StepContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a AiocParser.StepContext
            super().__init__(parser)
            self.copyFrom(ctx)

        def IF(self):
            return self.getToken(AiocParser.IF, 0)
        def expression(self):
            return self.getTypedRuleContext(AiocParser.ExpressionContext,0)

        def AT(self):
            return self.getToken(AiocParser.AT, 0)
        def role(self):
            return self.getTypedRuleContext(AiocParser.RoleContext,0)

        def block(self, i:int=None):
            if i is None:
                return self.getTypedRuleContexts(AiocParser.BlockContext)
            else:
                return self.getTypedRuleContext(AiocParser.BlockContext,i)

        def name(self):
            return self.getTypedRuleContext(AiocParser.NameContext,0)

        def COLON(self):
            return self.getToken(AiocParser.COLON, 0)
        def elseIf(self, i:int=None):
            if i is None:
                return self.getTypedRuleContexts(AiocParser.ElseIfContext)
            else:
                return self.getTypedRuleContext(AiocParser.ElseIfContext,i)

        def ELSE(self):
            return self.getToken(AiocParser.ELSE, 0)


    class AssignmentContext(StepContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a AiocParser.StepContext
            super().__init__(parser)
            self.copyFrom(ctx)

        def name(self):
            return self.getTypedRuleContext(AiocParser.NameContext,0)

        def AT(self):
            return self.getToken(AiocParser.AT, 0)
        def role(self):
            return self.getTypedRuleContext(AiocParser.RoleContext,0)

        def ASSIGN(self):
            return self.getToken(AiocParser.ASSIGN, 0)
        def expression(self):
            return self.getTypedRuleContext(AiocParser.ExpressionContext,0)

        def selector(self, i:int=None):
            if i is None:
                return self.getTypedRuleContexts(AiocParser.SelectorContext)
            else:
                return self.getTypedRuleContext(AiocParser.SelectorContext,i)



    class LoopContext(StepContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a AiocParser.StepContext
            super().__init__(parser)
            self.copyFrom(ctx)

        def WHILE(self):
            return self.getToken(AiocParser.WHILE, 0)
        def expression(self):
            return self.getTypedRuleContext(AiocParser.ExpressionContext,0)

        def AT(self):
            return self.getToken(AiocParser.AT, 0)
        def role(self):
            return self.getTypedRuleContext(AiocParser.RoleContext,0)

        def block(self):
            return self.getTypedRuleContext(AiocParser.BlockContext,0)

        def key(self):
            return self.getTypedRuleContext(AiocParser.KeyContext,0)



    class UseContext(StepContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a AiocParser.StepContext
            super().__init__(parser)
            self.copyFrom(ctx)

        def procedureName(self):
            return self.getTypedRuleContext(AiocParser.ProcedureNameContext,0)

        def LPAREN(self):
            return self.getToken(AiocParser.LPAREN, 0)
        def RPAREN(self):
            return self.getToken(AiocParser.RPAREN, 0)
        def role(self, i:int=None):
            if i is None:
                return self.getTypedRuleContexts(AiocParser.RoleContext)
            else:
                return self.getTypedRuleContext(AiocParser.RoleContext,i)

        def COMMA(self, i:int=None):
            if i is None:
                return self.getTokens(AiocParser.COMMA)
            else:
                return self.getToken(AiocParser.COMMA, i)


    class ScopeContext(StepContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a AiocParser.StepContext
            super().__init__(parser)
            self.copyFrom(ctx)

        def SCOPE(self):
            return self.getToken(AiocParser.SCOPE, 0)
        def AT(self):
            return self.getToken(AiocParser.AT, 0)
        def role(self):
            return self.getTypedRuleContext(AiocParser.RoleContext,0)

        def block(self):
            return self.getTypedRuleContext(AiocParser.BlockContext,0)

        def properties(self):
            return self.getTypedRuleContext(AiocParser.PropertiesContext,0)

        def participants(self):
            return self.getTypedRuleContext(AiocParser.ParticipantsContext,0)

        def key(self):
            return self.getTypedRuleContext(AiocParser.KeyContext,0)



    class InteractionContext(StepContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a AiocParser.StepContext
            super().__init__(parser)
            self.copyFrom(ctx)

        def name(self, i:int=None):
            if i is None:
                return self.getTypedRuleContexts(AiocParser.NameContext)
            else:
                return self.getTypedRuleContext(AiocParser.NameContext,i)

        def COLON(self):
            return self.getToken(AiocParser.COLON, 0)
        def role(self, i:int=None):
            if i is None:
                return self.getTypedRuleContexts(AiocParser.RoleContext)
            else:
                return self.getTypedRuleContext(AiocParser.RoleContext,i)

        def LPAREN(self, i:int=None):
            if i is None:
                return self.getTokens(AiocParser.LPAREN)
            else:
                return self.getToken(AiocParser.LPAREN, i)
        def RPAREN(self, i:int=None):
            if i is None:
                return self.getTokens(AiocParser.RPAREN)
            else:
                return self.getToken(AiocParser.RPAREN, i)
        def ARROW(self):
            return self.getToken(AiocParser.ARROW, 0)
        def expression(self):
            return self.getTypedRuleContext(AiocParser.ExpressionContext,0)



    class BlockStepContext(StepContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a AiocParser.StepContext
            super().__init__(parser)
            self.copyFrom(ctx)

        def block(self):
            return self.getTypedRuleContext(AiocParser.BlockContext,0)



    class SkipStepContext(StepContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a AiocParser.StepContext
            super().__init__(parser)
            self.copyFrom(ctx)

        def SKIP_(self):
            return self.getToken(AiocParser.SKIP_, 0)


    class TryStepContext(StepContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a AiocParser.StepContext
            super().__init__(parser)
            self.copyFrom(ctx)

        def TRY(self):
            return self.getToken(AiocParser.TRY, 0)
        def AT(self):
            return self.getToken(AiocParser.AT, 0)
        def role(self):
            return self.getTypedRuleContext(AiocParser.RoleContext,0)

        def block(self, i:int=None):
            if i is None:
                return self.getTypedRuleContexts(AiocParser.BlockContext)
            else:
                return self.getTypedRuleContext(AiocParser.BlockContext,i)

        def CATCH(self):
            return self.getToken(AiocParser.CATCH, 0)
        def LPAREN(self):
            return self.getToken(AiocParser.LPAREN, 0)
        def RPAREN(self):
            return self.getToken(AiocParser.RPAREN, 0)
        def name(self):
            return self.getTypedRuleContext(AiocParser.NameContext,0)



    class ForLoopContext(StepContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a AiocParser.StepContext
            super().__init__(parser)
            self.copyFrom(ctx)

        def FOR(self):
            return self.getToken(AiocParser.FOR, 0)
        def LPAREN(self):
            return self.getToken(AiocParser.LPAREN, 0)
        def name(self):
            return self.getTypedRuleContext(AiocParser.NameContext,0)

        def IN(self):
            return self.getToken(AiocParser.IN, 0)
        def expression(self):
            return self.getTypedRuleContext(AiocParser.ExpressionContext,0)

        def RPAREN(self):
            return self.getToken(AiocParser.RPAREN, 0)
        def AT(self):
            return self.getToken(AiocParser.AT, 0)
        def role(self):
            return self.getTypedRuleContext(AiocParser.RoleContext,0)

        def block(self):
            return self.getTypedRuleContext(AiocParser.BlockContext,0)




    def step(self):

        localctx = AiocParser.StepContext(self, self._ctx, self.state)
        self.enterRule(localctx, 28, self.RULE_step)
        self._la = 0 # Token type
        try:
            self.state = 385
            self._errHandler.sync(self)
            la_ = self._interp.adaptivePredict(self._input,46,self._ctx)
            if la_ == 1:
                localctx = AiocParser.SkipStepContext(self, localctx)
                self.enterOuterAlt(localctx, 1)
                self.state = 269
                self.match(AiocParser.SKIP_)
                pass

            elif la_ == 2:
                localctx = AiocParser.BlockStepContext(self, localctx)
                self.enterOuterAlt(localctx, 2)
                self.state = 270
                self.block()
                pass

            elif la_ == 3:
                localctx = AiocParser.InteractionContext(self, localctx)
                self.enterOuterAlt(localctx, 3)
                self.state = 271
                self.name()
                self.state = 272
                self.match(AiocParser.COLON)
                self.state = 273
                self.role()
                self.state = 274
                self.match(AiocParser.LPAREN)
                self.state = 276
                self._errHandler.sync(self)
                _la = self._input.LA(1)
                if ((((_la - 1)) & ~0x3f) == 0 and ((1 << (_la - 1)) & -1143491903908478977) != 0):
                    self.state = 275
                    self.expression(0)


                self.state = 278
                self.match(AiocParser.RPAREN)
                self.state = 279
                self.match(AiocParser.ARROW)
                self.state = 280
                self.role()
                self.state = 281
                self.match(AiocParser.LPAREN)
                self.state = 283
                self._errHandler.sync(self)
                _la = self._input.LA(1)
                if (((_la) & ~0x3f) == 0 and ((1 << _la) & 2305843013508661246) != 0):
                    self.state = 282
                    self.name()


                self.state = 285
                self.match(AiocParser.RPAREN)
                pass

            elif la_ == 4:
                localctx = AiocParser.AssignmentContext(self, localctx)
                self.enterOuterAlt(localctx, 4)
                self.state = 287
                self.name()
                self.state = 291
                self._errHandler.sync(self)
                _la = self._input.LA(1)
                while _la==38 or _la==40:
                    self.state = 288
                    self.selector()
                    self.state = 293
                    self._errHandler.sync(self)
                    _la = self._input.LA(1)

                self.state = 294
                self.match(AiocParser.AT)
                self.state = 295
                self.role()
                self.state = 296
                self.match(AiocParser.ASSIGN)
                self.state = 297
                self.expression(0)
                pass

            elif la_ == 5:
                localctx = AiocParser.ConditionalContext(self, localctx)
                self.enterOuterAlt(localctx, 5)
                self.state = 302
                self._errHandler.sync(self)
                la_ = self._interp.adaptivePredict(self._input,35,self._ctx)
                if la_ == 1:
                    self.state = 299
                    self.name()
                    self.state = 300
                    self.match(AiocParser.COLON)


                self.state = 304
                self.match(AiocParser.IF)
                self.state = 305
                self.expression(0)
                self.state = 306
                self.match(AiocParser.AT)
                self.state = 307
                self.role()
                self.state = 308
                self.block()
                self.state = 312
                self._errHandler.sync(self)
                _alt = self._interp.adaptivePredict(self._input,36,self._ctx)
                while _alt!=2 and _alt!=ATN.INVALID_ALT_NUMBER:
                    if _alt==1:
                        self.state = 309
                        self.elseIf() 
                    self.state = 314
                    self._errHandler.sync(self)
                    _alt = self._interp.adaptivePredict(self._input,36,self._ctx)

                self.state = 317
                self._errHandler.sync(self)
                _la = self._input.LA(1)
                if _la==5:
                    self.state = 315
                    self.match(AiocParser.ELSE)
                    self.state = 316
                    self.block()


                pass

            elif la_ == 6:
                localctx = AiocParser.LoopContext(self, localctx)
                self.enterOuterAlt(localctx, 6)
                self.state = 319
                self.match(AiocParser.WHILE)
                self.state = 320
                self.expression(0)
                self.state = 321
                self.match(AiocParser.AT)
                self.state = 322
                self.role()
                self.state = 323
                self.block()
                self.state = 325
                self._errHandler.sync(self)
                _la = self._input.LA(1)
                if _la==34:
                    self.state = 324
                    self.key()


                pass

            elif la_ == 7:
                localctx = AiocParser.ScopeContext(self, localctx)
                self.enterOuterAlt(localctx, 7)
                self.state = 327
                self.match(AiocParser.SCOPE)
                self.state = 328
                self.match(AiocParser.AT)
                self.state = 329
                self.role()
                self.state = 330
                self.block()
                self.state = 332
                self._errHandler.sync(self)
                _la = self._input.LA(1)
                if _la==20:
                    self.state = 331
                    self.properties()


                self.state = 335
                self._errHandler.sync(self)
                _la = self._input.LA(1)
                if _la==21:
                    self.state = 334
                    self.participants()


                self.state = 338
                self._errHandler.sync(self)
                _la = self._input.LA(1)
                if _la==34:
                    self.state = 337
                    self.key()


                pass

            elif la_ == 8:
                localctx = AiocParser.ForLoopContext(self, localctx)
                self.enterOuterAlt(localctx, 8)
                self.state = 340
                self.match(AiocParser.FOR)
                self.state = 341
                self.match(AiocParser.LPAREN)
                self.state = 342
                self.name()
                self.state = 343
                self.match(AiocParser.IN)
                self.state = 344
                self.expression(0)
                self.state = 345
                self.match(AiocParser.RPAREN)
                self.state = 346
                self.match(AiocParser.AT)
                self.state = 347
                self.role()
                self.state = 348
                self.block()
                pass

            elif la_ == 9:
                localctx = AiocParser.TryStepContext(self, localctx)
                self.enterOuterAlt(localctx, 9)
                self.state = 350
                self.match(AiocParser.TRY)
                self.state = 351
                self.match(AiocParser.AT)
                self.state = 352
                self.role()
                self.state = 353
                self.block()
                self.state = 354
                self.match(AiocParser.CATCH)
                self.state = 355
                self.match(AiocParser.LPAREN)
                self.state = 357
                self._errHandler.sync(self)
                _la = self._input.LA(1)
                if (((_la) & ~0x3f) == 0 and ((1 << _la) & 2305843013508661246) != 0):
                    self.state = 356
                    self.name()


                self.state = 359
                self.match(AiocParser.RPAREN)
                self.state = 360
                self.block()
                pass

            elif la_ == 10:
                localctx = AiocParser.ThrowStepContext(self, localctx)
                self.enterOuterAlt(localctx, 10)
                self.state = 362
                self.match(AiocParser.THROW)
                self.state = 363
                self.match(AiocParser.AT)
                self.state = 364
                self.role()
                self.state = 365
                self.match(AiocParser.LPAREN)
                self.state = 367
                self._errHandler.sync(self)
                _la = self._input.LA(1)
                if ((((_la - 1)) & ~0x3f) == 0 and ((1 << (_la - 1)) & -1143491903908478977) != 0):
                    self.state = 366
                    self.expression(0)


                self.state = 369
                self.match(AiocParser.RPAREN)
                pass

            elif la_ == 11:
                localctx = AiocParser.UseContext(self, localctx)
                self.enterOuterAlt(localctx, 11)
                self.state = 371
                self.procedureName()
                self.state = 372
                self.match(AiocParser.LPAREN)
                self.state = 381
                self._errHandler.sync(self)
                _la = self._input.LA(1)
                if (((_la) & ~0x3f) == 0 and ((1 << _la) & 2305843013508661246) != 0):
                    self.state = 373
                    self.role()
                    self.state = 378
                    self._errHandler.sync(self)
                    _la = self._input.LA(1)
                    while _la==44:
                        self.state = 374
                        self.match(AiocParser.COMMA)
                        self.state = 375
                        self.role()
                        self.state = 380
                        self._errHandler.sync(self)
                        _la = self._input.LA(1)



                self.state = 383
                self.match(AiocParser.RPAREN)
                pass


        except RecognitionException as re:
            localctx.exception = re
            self._errHandler.reportError(self, re)
            self._errHandler.recover(self, re)
        finally:
            self.exitRule()
        return localctx


    class ElseIfContext(ParserRuleContext):
        __slots__ = 'parser'

        def __init__(self, parser, parent:ParserRuleContext=None, invokingState:int=-1):
            super().__init__(parent, invokingState)
            self.parser = parser

        def ELSE(self):
            return self.getToken(AiocParser.ELSE, 0)

        def IF(self):
            return self.getToken(AiocParser.IF, 0)

        def expression(self):
            return self.getTypedRuleContext(AiocParser.ExpressionContext,0)


        def AT(self):
            return self.getToken(AiocParser.AT, 0)

        def role(self):
            return self.getTypedRuleContext(AiocParser.RoleContext,0)


        def block(self):
            return self.getTypedRuleContext(AiocParser.BlockContext,0)


        def getRuleIndex(self):
            return AiocParser.RULE_elseIf




    def elseIf(self):

        localctx = AiocParser.ElseIfContext(self, self._ctx, self.state)
        self.enterRule(localctx, 30, self.RULE_elseIf)
        try:
            self.enterOuterAlt(localctx, 1)
            self.state = 387
            self.match(AiocParser.ELSE)
            self.state = 388
            self.match(AiocParser.IF)
            self.state = 389
            self.expression(0)
            self.state = 390
            self.match(AiocParser.AT)
            self.state = 391
            self.role()
            self.state = 392
            self.block()
        except RecognitionException as re:
            localctx.exception = re
            self._errHandler.reportError(self, re)
            self._errHandler.recover(self, re)
        finally:
            self.exitRule()
        return localctx


    class PropertiesContext(ParserRuleContext):
        __slots__ = 'parser'

        def __init__(self, parser, parent:ParserRuleContext=None, invokingState:int=-1):
            super().__init__(parent, invokingState)
            self.parser = parser

        def PROP(self):
            return self.getToken(AiocParser.PROP, 0)

        def LBRACE(self):
            return self.getToken(AiocParser.LBRACE, 0)

        def scopeProperty(self, i:int=None):
            if i is None:
                return self.getTypedRuleContexts(AiocParser.ScopePropertyContext)
            else:
                return self.getTypedRuleContext(AiocParser.ScopePropertyContext,i)


        def RBRACE(self):
            return self.getToken(AiocParser.RBRACE, 0)

        def COMMA(self, i:int=None):
            if i is None:
                return self.getTokens(AiocParser.COMMA)
            else:
                return self.getToken(AiocParser.COMMA, i)

        def getRuleIndex(self):
            return AiocParser.RULE_properties




    def properties(self):

        localctx = AiocParser.PropertiesContext(self, self._ctx, self.state)
        self.enterRule(localctx, 32, self.RULE_properties)
        self._la = 0 # Token type
        try:
            self.enterOuterAlt(localctx, 1)
            self.state = 394
            self.match(AiocParser.PROP)
            self.state = 395
            self.match(AiocParser.LBRACE)
            self.state = 396
            self.scopeProperty()
            self.state = 401
            self._errHandler.sync(self)
            _la = self._input.LA(1)
            while _la==44:
                self.state = 397
                self.match(AiocParser.COMMA)
                self.state = 398
                self.scopeProperty()
                self.state = 403
                self._errHandler.sync(self)
                _la = self._input.LA(1)

            self.state = 404
            self.match(AiocParser.RBRACE)
        except RecognitionException as re:
            localctx.exception = re
            self._errHandler.reportError(self, re)
            self._errHandler.recover(self, re)
        finally:
            self.exitRule()
        return localctx


    class ScopePropertyContext(ParserRuleContext):
        __slots__ = 'parser'

        def __init__(self, parser, parent:ParserRuleContext=None, invokingState:int=-1):
            super().__init__(parent, invokingState)
            self.parser = parser

        def N_DOT(self):
            return self.getToken(AiocParser.N_DOT, 0)

        def name(self):
            return self.getTypedRuleContext(AiocParser.NameContext,0)


        def ASSIGN(self):
            return self.getToken(AiocParser.ASSIGN, 0)

        def expression(self):
            return self.getTypedRuleContext(AiocParser.ExpressionContext,0)


        def getRuleIndex(self):
            return AiocParser.RULE_scopeProperty




    def scopeProperty(self):

        localctx = AiocParser.ScopePropertyContext(self, self._ctx, self.state)
        self.enterRule(localctx, 34, self.RULE_scopeProperty)
        try:
            self.enterOuterAlt(localctx, 1)
            self.state = 406
            self.match(AiocParser.N_DOT)
            self.state = 407
            self.name()
            self.state = 408
            self.match(AiocParser.ASSIGN)
            self.state = 409
            self.expression(0)
        except RecognitionException as re:
            localctx.exception = re
            self._errHandler.reportError(self, re)
            self._errHandler.recover(self, re)
        finally:
            self.exitRule()
        return localctx


    class ParticipantsContext(ParserRuleContext):
        __slots__ = 'parser'

        def __init__(self, parser, parent:ParserRuleContext=None, invokingState:int=-1):
            super().__init__(parent, invokingState)
            self.parser = parser

        def ROLES(self):
            return self.getToken(AiocParser.ROLES, 0)

        def LBRACE(self):
            return self.getToken(AiocParser.LBRACE, 0)

        def role(self, i:int=None):
            if i is None:
                return self.getTypedRuleContexts(AiocParser.RoleContext)
            else:
                return self.getTypedRuleContext(AiocParser.RoleContext,i)


        def RBRACE(self):
            return self.getToken(AiocParser.RBRACE, 0)

        def COMMA(self, i:int=None):
            if i is None:
                return self.getTokens(AiocParser.COMMA)
            else:
                return self.getToken(AiocParser.COMMA, i)

        def getRuleIndex(self):
            return AiocParser.RULE_participants




    def participants(self):

        localctx = AiocParser.ParticipantsContext(self, self._ctx, self.state)
        self.enterRule(localctx, 36, self.RULE_participants)
        self._la = 0 # Token type
        try:
            self.enterOuterAlt(localctx, 1)
            self.state = 411
            self.match(AiocParser.ROLES)
            self.state = 412
            self.match(AiocParser.LBRACE)
            self.state = 413
            self.role()
            self.state = 418
            self._errHandler.sync(self)
            _la = self._input.LA(1)
            while _la==44:
                self.state = 414
                self.match(AiocParser.COMMA)
                self.state = 415
                self.role()
                self.state = 420
                self._errHandler.sync(self)
                _la = self._input.LA(1)

            self.state = 421
            self.match(AiocParser.RBRACE)
        except RecognitionException as re:
            localctx.exception = re
            self._errHandler.reportError(self, re)
            self._errHandler.recover(self, re)
        finally:
            self.exitRule()
        return localctx


    class KeyContext(ParserRuleContext):
        __slots__ = 'parser'

        def __init__(self, parser, parent:ParserRuleContext=None, invokingState:int=-1):
            super().__init__(parent, invokingState)
            self.parser = parser

        def LBRACE(self):
            return self.getToken(AiocParser.LBRACE, 0)

        def name(self):
            return self.getTypedRuleContext(AiocParser.NameContext,0)


        def RBRACE(self):
            return self.getToken(AiocParser.RBRACE, 0)

        def getRuleIndex(self):
            return AiocParser.RULE_key




    def key(self):

        localctx = AiocParser.KeyContext(self, self._ctx, self.state)
        self.enterRule(localctx, 38, self.RULE_key)
        try:
            self.enterOuterAlt(localctx, 1)
            self.state = 423
            self.match(AiocParser.LBRACE)
            self.state = 424
            self.name()
            self.state = 425
            self.match(AiocParser.RBRACE)
        except RecognitionException as re:
            localctx.exception = re
            self._errHandler.reportError(self, re)
            self._errHandler.recover(self, re)
        finally:
            self.exitRule()
        return localctx


    class ExpressionContext(ParserRuleContext):
        __slots__ = 'parser'

        def __init__(self, parser, parent:ParserRuleContext=None, invokingState:int=-1):
            super().__init__(parent, invokingState)
            self.parser = parser
            self.operator = None # Token

        def operand(self):
            return self.getTypedRuleContext(AiocParser.OperandContext,0)


        def expression(self, i:int=None):
            if i is None:
                return self.getTypedRuleContexts(AiocParser.ExpressionContext)
            else:
                return self.getTypedRuleContext(AiocParser.ExpressionContext,i)


        def TIMES(self):
            return self.getToken(AiocParser.TIMES, 0)

        def DIVIDE(self):
            return self.getToken(AiocParser.DIVIDE, 0)

        def MODULO(self):
            return self.getToken(AiocParser.MODULO, 0)

        def PLUS(self):
            return self.getToken(AiocParser.PLUS, 0)

        def MINUS(self):
            return self.getToken(AiocParser.MINUS, 0)

        def EQ(self):
            return self.getToken(AiocParser.EQ, 0)

        def NE(self):
            return self.getToken(AiocParser.NE, 0)

        def LT(self):
            return self.getToken(AiocParser.LT, 0)

        def LE(self):
            return self.getToken(AiocParser.LE, 0)

        def GT(self):
            return self.getToken(AiocParser.GT, 0)

        def GE(self):
            return self.getToken(AiocParser.GE, 0)

        def AND(self):
            return self.getToken(AiocParser.AND, 0)

        def OR(self):
            return self.getToken(AiocParser.OR, 0)

        def getRuleIndex(self):
            return AiocParser.RULE_expression



    def expression(self, _p:int=0):
        _parentctx = self._ctx
        _parentState = self.state
        localctx = AiocParser.ExpressionContext(self, self._ctx, _parentState)
        _prevctx = localctx
        _startState = 40
        self.enterRecursionRule(localctx, 40, self.RULE_expression, _p)
        self._la = 0 # Token type
        try:
            self.enterOuterAlt(localctx, 1)
            self.state = 428
            self.operand()
            self._ctx.stop = self._input.LT(-1)
            self.state = 447
            self._errHandler.sync(self)
            _alt = self._interp.adaptivePredict(self._input,50,self._ctx)
            while _alt!=2 and _alt!=ATN.INVALID_ALT_NUMBER:
                if _alt==1:
                    if self._parseListeners is not None:
                        self.triggerExitRuleEvent()
                    _prevctx = localctx
                    self.state = 445
                    self._errHandler.sync(self)
                    la_ = self._interp.adaptivePredict(self._input,49,self._ctx)
                    if la_ == 1:
                        localctx = AiocParser.ExpressionContext(self, _parentctx, _parentState)
                        self.pushNewRecursionContext(localctx, _startState, self.RULE_expression)
                        self.state = 430
                        if not self.precpred(self._ctx, 5):
                            from antlr4.error.Errors import FailedPredicateException
                            raise FailedPredicateException(self, "self.precpred(self._ctx, 5)")
                        self.state = 431
                        localctx.operator = self._input.LT(1)
                        _la = self._input.LA(1)
                        if not((((_la) & ~0x3f) == 0 and ((1 << _la) & 7881299347898368) != 0)):
                            localctx.operator = self._errHandler.recoverInline(self)
                        else:
                            self._errHandler.reportMatch(self)
                            self.consume()
                        self.state = 432
                        self.expression(6)
                        pass

                    elif la_ == 2:
                        localctx = AiocParser.ExpressionContext(self, _parentctx, _parentState)
                        self.pushNewRecursionContext(localctx, _startState, self.RULE_expression)
                        self.state = 433
                        if not self.precpred(self._ctx, 4):
                            from antlr4.error.Errors import FailedPredicateException
                            raise FailedPredicateException(self, "self.precpred(self._ctx, 4)")
                        self.state = 434
                        localctx.operator = self._input.LT(1)
                        _la = self._input.LA(1)
                        if not(_la==53 or _la==54):
                            localctx.operator = self._errHandler.recoverInline(self)
                        else:
                            self._errHandler.reportMatch(self)
                            self.consume()
                        self.state = 435
                        self.expression(5)
                        pass

                    elif la_ == 3:
                        localctx = AiocParser.ExpressionContext(self, _parentctx, _parentState)
                        self.pushNewRecursionContext(localctx, _startState, self.RULE_expression)
                        self.state = 436
                        if not self.precpred(self._ctx, 3):
                            from antlr4.error.Errors import FailedPredicateException
                            raise FailedPredicateException(self, "self.precpred(self._ctx, 3)")
                        self.state = 437
                        localctx.operator = self._input.LT(1)
                        _la = self._input.LA(1)
                        if not((((_la) & ~0x3f) == 0 and ((1 << _la) & 2269814212194729984) != 0)):
                            localctx.operator = self._errHandler.recoverInline(self)
                        else:
                            self._errHandler.reportMatch(self)
                            self.consume()
                        self.state = 438
                        self.expression(4)
                        pass

                    elif la_ == 4:
                        localctx = AiocParser.ExpressionContext(self, _parentctx, _parentState)
                        self.pushNewRecursionContext(localctx, _startState, self.RULE_expression)
                        self.state = 439
                        if not self.precpred(self._ctx, 2):
                            from antlr4.error.Errors import FailedPredicateException
                            raise FailedPredicateException(self, "self.precpred(self._ctx, 2)")
                        self.state = 440
                        localctx.operator = self.match(AiocParser.AND)
                        self.state = 441
                        self.expression(3)
                        pass

                    elif la_ == 5:
                        localctx = AiocParser.ExpressionContext(self, _parentctx, _parentState)
                        self.pushNewRecursionContext(localctx, _startState, self.RULE_expression)
                        self.state = 442
                        if not self.precpred(self._ctx, 1):
                            from antlr4.error.Errors import FailedPredicateException
                            raise FailedPredicateException(self, "self.precpred(self._ctx, 1)")
                        self.state = 443
                        localctx.operator = self.match(AiocParser.OR)
                        self.state = 444
                        self.expression(2)
                        pass

             
                self.state = 449
                self._errHandler.sync(self)
                _alt = self._interp.adaptivePredict(self._input,50,self._ctx)

        except RecognitionException as re:
            localctx.exception = re
            self._errHandler.reportError(self, re)
            self._errHandler.recover(self, re)
        finally:
            self.unrollRecursionContexts(_parentctx)
        return localctx


    class OperandContext(ParserRuleContext):
        __slots__ = 'parser'

        def __init__(self, parser, parent:ParserRuleContext=None, invokingState:int=-1):
            super().__init__(parent, invokingState)
            self.parser = parser
            self.literal = None # Token

        def call(self):
            return self.getTypedRuleContext(AiocParser.CallContext,0)


        def NOT(self, i:int=None):
            if i is None:
                return self.getTokens(AiocParser.NOT)
            else:
                return self.getToken(AiocParser.NOT, i)

        def MINUS(self, i:int=None):
            if i is None:
                return self.getTokens(AiocParser.MINUS)
            else:
                return self.getToken(AiocParser.MINUS, i)

        def HASH(self, i:int=None):
            if i is None:
                return self.getTokens(AiocParser.HASH)
            else:
                return self.getToken(AiocParser.HASH, i)

        def ID(self):
            return self.getToken(AiocParser.ID, 0)

        def keyword(self):
            return self.getTypedRuleContext(AiocParser.KeywordContext,0)


        def name(self):
            return self.getTypedRuleContext(AiocParser.NameContext,0)


        def listOf(self):
            return self.getTypedRuleContext(AiocParser.ListOfContext,0)


        def recordOf(self):
            return self.getTypedRuleContext(AiocParser.RecordOfContext,0)


        def LPAREN(self):
            return self.getToken(AiocParser.LPAREN, 0)

        def expression(self):
            return self.getTypedRuleContext(AiocParser.ExpressionContext,0)


        def RPAREN(self):
            return self.getToken(AiocParser.RPAREN, 0)

        def WITHIN(self):
            return self.getToken(AiocParser.WITHIN, 0)

        def seconds(self):
            return self.getTypedRuleContext(AiocParser.SecondsContext,0)


        def N_DOT(self):
            return self.getToken(AiocParser.N_DOT, 0)

        def E_DOT(self):
            return self.getToken(AiocParser.E_DOT, 0)

        def selector(self, i:int=None):
            if i is None:
                return self.getTypedRuleContexts(AiocParser.SelectorContext)
            else:
                return self.getTypedRuleContext(AiocParser.SelectorContext,i)


        def INTEGER(self):
            return self.getToken(AiocParser.INTEGER, 0)

        def DECIMAL(self):
            return self.getToken(AiocParser.DECIMAL, 0)

        def STRING(self):
            return self.getToken(AiocParser.STRING, 0)

        def TRUE(self):
            return self.getToken(AiocParser.TRUE, 0)

        def FALSE(self):
            return self.getToken(AiocParser.FALSE, 0)

        def NULL(self):
            return self.getToken(AiocParser.NULL, 0)

        def getRuleIndex(self):
            return AiocParser.RULE_operand




    def operand(self):

        localctx = AiocParser.OperandContext(self, self._ctx, self.state)
        self.enterRule(localctx, 42, self.RULE_operand)
        self._la = 0 # Token type
        try:
            self.enterOuterAlt(localctx, 1)
            self.state = 453
            self._errHandler.sync(self)
            _la = self._input.LA(1)
            while (((_la) & ~0x3f) == 0 and ((1 << _la) & 18858823439613952) != 0):
                self.state = 450
                _la = self._input.LA(1)
                if not((((_la) & ~0x3f) == 0 and ((1 << _la) & 18858823439613952) != 0)):
                    self._errHandler.recoverInline(self)
                else:
                    self._errHandler.reportMatch(self)
                    self.consume()
                self.state = 455
                self._errHandler.sync(self)
                _la = self._input.LA(1)

            self.state = 485
            self._errHandler.sync(self)
            la_ = self._interp.adaptivePredict(self._input,56,self._ctx)
            if la_ == 1:
                self.state = 456
                self.call()
                self.state = 464
                self._errHandler.sync(self)
                la_ = self._interp.adaptivePredict(self._input,53,self._ctx)
                if la_ == 1:
                    self.state = 457
                    self.match(AiocParser.WITHIN)
                    self.state = 458
                    self.seconds()

                elif la_ == 2:
                    self.state = 460 
                    self._errHandler.sync(self)
                    _alt = 1
                    while _alt!=2 and _alt!=ATN.INVALID_ALT_NUMBER:
                        if _alt == 1:
                            self.state = 459
                            self.selector()

                        else:
                            raise NoViableAltException(self)
                        self.state = 462 
                        self._errHandler.sync(self)
                        _alt = self._interp.adaptivePredict(self._input,52,self._ctx)



                pass

            elif la_ == 2:
                self.state = 477
                self._errHandler.sync(self)
                token = self._input.LA(1)
                if token in [6, 14, 27, 62, 63, 64]:
                    self.state = 466
                    localctx.literal = self._input.LT(1)
                    _la = self._input.LA(1)
                    if not(((((_la - 6)) & ~0x3f) == 0 and ((1 << (_la - 6)) & 504403158267592961) != 0)):
                        localctx.literal = self._errHandler.recoverInline(self)
                    else:
                        self._errHandler.reportMatch(self)
                        self.consume()
                    pass
                elif token in [61]:
                    self.state = 467
                    self.match(AiocParser.ID)
                    pass
                elif token in [1, 2, 3, 4, 5, 7, 8, 9, 10, 11, 12, 13, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 28, 29, 30, 31]:
                    self.state = 468
                    self.keyword()
                    pass
                elif token in [32, 33]:
                    self.state = 469
                    _la = self._input.LA(1)
                    if not(_la==32 or _la==33):
                        self._errHandler.recoverInline(self)
                    else:
                        self._errHandler.reportMatch(self)
                        self.consume()
                    self.state = 470
                    self.name()
                    pass
                elif token in [38]:
                    self.state = 471
                    self.listOf()
                    pass
                elif token in [34]:
                    self.state = 472
                    self.recordOf()
                    pass
                elif token in [36]:
                    self.state = 473
                    self.match(AiocParser.LPAREN)
                    self.state = 474
                    self.expression(0)
                    self.state = 475
                    self.match(AiocParser.RPAREN)
                    pass
                else:
                    raise NoViableAltException(self)

                self.state = 482
                self._errHandler.sync(self)
                _alt = self._interp.adaptivePredict(self._input,55,self._ctx)
                while _alt!=2 and _alt!=ATN.INVALID_ALT_NUMBER:
                    if _alt==1:
                        self.state = 479
                        self.selector() 
                    self.state = 484
                    self._errHandler.sync(self)
                    _alt = self._interp.adaptivePredict(self._input,55,self._ctx)

                pass


        except RecognitionException as re:
            localctx.exception = re
            self._errHandler.reportError(self, re)
            self._errHandler.recover(self, re)
        finally:
            self.exitRule()
        return localctx


    class CallContext(ParserRuleContext):
        __slots__ = 'parser'

        def __init__(self, parser, parent:ParserRuleContext=None, invokingState:int=-1):
            super().__init__(parent, invokingState)
            self.parser = parser

        def name(self):
            return self.getTypedRuleContext(AiocParser.NameContext,0)


        def LPAREN(self):
            return self.getToken(AiocParser.LPAREN, 0)

        def RPAREN(self):
            return self.getToken(AiocParser.RPAREN, 0)

        def argument(self, i:int=None):
            if i is None:
                return self.getTypedRuleContexts(AiocParser.ArgumentContext)
            else:
                return self.getTypedRuleContext(AiocParser.ArgumentContext,i)


        def COMMA(self, i:int=None):
            if i is None:
                return self.getTokens(AiocParser.COMMA)
            else:
                return self.getToken(AiocParser.COMMA, i)

        def getRuleIndex(self):
            return AiocParser.RULE_call




    def call(self):

        localctx = AiocParser.CallContext(self, self._ctx, self.state)
        self.enterRule(localctx, 44, self.RULE_call)
        self._la = 0 # Token type
        try:
            self.enterOuterAlt(localctx, 1)
            self.state = 487
            self.name()
            self.state = 488
            self.match(AiocParser.LPAREN)
            self.state = 497
            self._errHandler.sync(self)
            _la = self._input.LA(1)
            if ((((_la - 1)) & ~0x3f) == 0 and ((1 << (_la - 1)) & -1143491903908478977) != 0):
                self.state = 489
                self.argument()
                self.state = 494
                self._errHandler.sync(self)
                _la = self._input.LA(1)
                while _la==44:
                    self.state = 490
                    self.match(AiocParser.COMMA)
                    self.state = 491
                    self.argument()
                    self.state = 496
                    self._errHandler.sync(self)
                    _la = self._input.LA(1)



            self.state = 499
            self.match(AiocParser.RPAREN)
        except RecognitionException as re:
            localctx.exception = re
            self._errHandler.reportError(self, re)
            self._errHandler.recover(self, re)
        finally:
            self.exitRule()
        return localctx


    class ArgumentContext(ParserRuleContext):
        __slots__ = 'parser'

        def __init__(self, parser, parent:ParserRuleContext=None, invokingState:int=-1):
            super().__init__(parent, invokingState)
            self.parser = parser

        def expression(self):
            return self.getTypedRuleContext(AiocParser.ExpressionContext,0)


        def fieldName(self):
            return self.getTypedRuleContext(AiocParser.FieldNameContext,0)


        def COLON(self):
            return self.getToken(AiocParser.COLON, 0)

        def getRuleIndex(self):
            return AiocParser.RULE_argument




    def argument(self):

        localctx = AiocParser.ArgumentContext(self, self._ctx, self.state)
        self.enterRule(localctx, 46, self.RULE_argument)
        try:
            self.enterOuterAlt(localctx, 1)
            self.state = 504
            self._errHandler.sync(self)
            la_ = self._interp.adaptivePredict(self._input,59,self._ctx)
            if la_ == 1:
                self.state = 501
                self.fieldName()
                self.state = 502
                self.match(AiocParser.COLON)


            self.state = 506
            self.expression(0)
        except RecognitionException as re:
            localctx.exception = re
            self._errHandler.reportError(self, re)
            self._errHandler.recover(self, re)
        finally:
            self.exitRule()
        return localctx


    class SecondsContext(ParserRuleContext):
        __slots__ = 'parser'

        def __init__(self, parser, parent:ParserRuleContext=None, invokingState:int=-1):
            super().__init__(parent, invokingState)
            self.parser = parser
            self.literal = None # Token

        def INTEGER(self):
            return self.getToken(AiocParser.INTEGER, 0)

        def DECIMAL(self):
            return self.getToken(AiocParser.DECIMAL, 0)

        def ID(self):
            return self.getToken(AiocParser.ID, 0)

        def keyword(self):
            return self.getTypedRuleContext(AiocParser.KeywordContext,0)


        def selector(self, i:int=None):
            if i is None:
                return self.getTypedRuleContexts(AiocParser.SelectorContext)
            else:
                return self.getTypedRuleContext(AiocParser.SelectorContext,i)


        def LPAREN(self):
            return self.getToken(AiocParser.LPAREN, 0)

        def expression(self):
            return self.getTypedRuleContext(AiocParser.ExpressionContext,0)


        def RPAREN(self):
            return self.getToken(AiocParser.RPAREN, 0)

        def getRuleIndex(self):
            return AiocParser.RULE_seconds




    def seconds(self):

        localctx = AiocParser.SecondsContext(self, self._ctx, self.state)
        self.enterRule(localctx, 48, self.RULE_seconds)
        self._la = 0 # Token type
        try:
            self.state = 523
            self._errHandler.sync(self)
            token = self._input.LA(1)
            if token in [62, 63]:
                self.enterOuterAlt(localctx, 1)
                self.state = 508
                localctx.literal = self._input.LT(1)
                _la = self._input.LA(1)
                if not(_la==62 or _la==63):
                    localctx.literal = self._errHandler.recoverInline(self)
                else:
                    self._errHandler.reportMatch(self)
                    self.consume()
                pass
            elif token in [1, 2, 3, 4, 5, 7, 8, 9, 10, 11, 12, 13, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 28, 29, 30, 31, 61]:
                self.enterOuterAlt(localctx, 2)
                self.state = 511
                self._errHandler.sync(self)
                token = self._input.LA(1)
                if token in [61]:
                    self.state = 509
                    self.match(AiocParser.ID)
                    pass
                elif token in [1, 2, 3, 4, 5, 7, 8, 9, 10, 11, 12, 13, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 28, 29, 30, 31]:
                    self.state = 510
                    self.keyword()
                    pass
                else:
                    raise NoViableAltException(self)

                self.state = 516
                self._errHandler.sync(self)
                _alt = self._interp.adaptivePredict(self._input,61,self._ctx)
                while _alt!=2 and _alt!=ATN.INVALID_ALT_NUMBER:
                    if _alt==1:
                        self.state = 513
                        self.selector() 
                    self.state = 518
                    self._errHandler.sync(self)
                    _alt = self._interp.adaptivePredict(self._input,61,self._ctx)

                pass
            elif token in [36]:
                self.enterOuterAlt(localctx, 3)
                self.state = 519
                self.match(AiocParser.LPAREN)
                self.state = 520
                self.expression(0)
                self.state = 521
                self.match(AiocParser.RPAREN)
                pass
            else:
                raise NoViableAltException(self)

        except RecognitionException as re:
            localctx.exception = re
            self._errHandler.reportError(self, re)
            self._errHandler.recover(self, re)
        finally:
            self.exitRule()
        return localctx


    class SelectorContext(ParserRuleContext):
        __slots__ = 'parser'

        def __init__(self, parser, parent:ParserRuleContext=None, invokingState:int=-1):
            super().__init__(parent, invokingState)
            self.parser = parser

        def DOT(self):
            return self.getToken(AiocParser.DOT, 0)

        def name(self):
            return self.getTypedRuleContext(AiocParser.NameContext,0)


        def LBRACKET(self):
            return self.getToken(AiocParser.LBRACKET, 0)

        def expression(self):
            return self.getTypedRuleContext(AiocParser.ExpressionContext,0)


        def RBRACKET(self):
            return self.getToken(AiocParser.RBRACKET, 0)

        def getRuleIndex(self):
            return AiocParser.RULE_selector




    def selector(self):

        localctx = AiocParser.SelectorContext(self, self._ctx, self.state)
        self.enterRule(localctx, 50, self.RULE_selector)
        try:
            self.state = 531
            self._errHandler.sync(self)
            token = self._input.LA(1)
            if token in [40]:
                self.enterOuterAlt(localctx, 1)
                self.state = 525
                self.match(AiocParser.DOT)
                self.state = 526
                self.name()
                pass
            elif token in [38]:
                self.enterOuterAlt(localctx, 2)
                self.state = 527
                self.match(AiocParser.LBRACKET)
                self.state = 528
                self.expression(0)
                self.state = 529
                self.match(AiocParser.RBRACKET)
                pass
            else:
                raise NoViableAltException(self)

        except RecognitionException as re:
            localctx.exception = re
            self._errHandler.reportError(self, re)
            self._errHandler.recover(self, re)
        finally:
            self.exitRule()
        return localctx


    class ListOfContext(ParserRuleContext):
        __slots__ = 'parser'

        def __init__(self, parser, parent:ParserRuleContext=None, invokingState:int=-1):
            super().__init__(parent, invokingState)
            self.parser = parser

        def LBRACKET(self):
            return self.getToken(AiocParser.LBRACKET, 0)

        def RBRACKET(self):
            return self.getToken(AiocParser.RBRACKET, 0)

        def expression(self, i:int=None):
            if i is None:
                return self.getTypedRuleContexts(AiocParser.ExpressionContext)
            else:
                return self.getTypedRuleContext(AiocParser.ExpressionContext,i)


        def COMMA(self, i:int=None):
            if i is None:
                return self.getTokens(AiocParser.COMMA)
            else:
                return self.getToken(AiocParser.COMMA, i)

        def getRuleIndex(self):
            return AiocParser.RULE_listOf




    def listOf(self):

        localctx = AiocParser.ListOfContext(self, self._ctx, self.state)
        self.enterRule(localctx, 52, self.RULE_listOf)
        self._la = 0 # Token type
        try:
            self.enterOuterAlt(localctx, 1)
            self.state = 533
            self.match(AiocParser.LBRACKET)
            self.state = 545
            self._errHandler.sync(self)
            _la = self._input.LA(1)
            if ((((_la - 1)) & ~0x3f) == 0 and ((1 << (_la - 1)) & -1143491903908478977) != 0):
                self.state = 534
                self.expression(0)
                self.state = 539
                self._errHandler.sync(self)
                _alt = self._interp.adaptivePredict(self._input,64,self._ctx)
                while _alt!=2 and _alt!=ATN.INVALID_ALT_NUMBER:
                    if _alt==1:
                        self.state = 535
                        self.match(AiocParser.COMMA)
                        self.state = 536
                        self.expression(0) 
                    self.state = 541
                    self._errHandler.sync(self)
                    _alt = self._interp.adaptivePredict(self._input,64,self._ctx)

                self.state = 543
                self._errHandler.sync(self)
                _la = self._input.LA(1)
                if _la==44:
                    self.state = 542
                    self.match(AiocParser.COMMA)




            self.state = 547
            self.match(AiocParser.RBRACKET)
        except RecognitionException as re:
            localctx.exception = re
            self._errHandler.reportError(self, re)
            self._errHandler.recover(self, re)
        finally:
            self.exitRule()
        return localctx


    class RecordOfContext(ParserRuleContext):
        __slots__ = 'parser'

        def __init__(self, parser, parent:ParserRuleContext=None, invokingState:int=-1):
            super().__init__(parent, invokingState)
            self.parser = parser

        def LBRACE(self):
            return self.getToken(AiocParser.LBRACE, 0)

        def RBRACE(self):
            return self.getToken(AiocParser.RBRACE, 0)

        def entry(self, i:int=None):
            if i is None:
                return self.getTypedRuleContexts(AiocParser.EntryContext)
            else:
                return self.getTypedRuleContext(AiocParser.EntryContext,i)


        def COMMA(self, i:int=None):
            if i is None:
                return self.getTokens(AiocParser.COMMA)
            else:
                return self.getToken(AiocParser.COMMA, i)

        def getRuleIndex(self):
            return AiocParser.RULE_recordOf




    def recordOf(self):

        localctx = AiocParser.RecordOfContext(self, self._ctx, self.state)
        self.enterRule(localctx, 54, self.RULE_recordOf)
        self._la = 0 # Token type
        try:
            self.enterOuterAlt(localctx, 1)
            self.state = 549
            self.match(AiocParser.LBRACE)
            self.state = 561
            self._errHandler.sync(self)
            _la = self._input.LA(1)
            if ((((_la - 1)) & ~0x3f) == 0 and ((1 << (_la - 1)) & -8070450530100445185) != 0):
                self.state = 550
                self.entry()
                self.state = 555
                self._errHandler.sync(self)
                _alt = self._interp.adaptivePredict(self._input,67,self._ctx)
                while _alt!=2 and _alt!=ATN.INVALID_ALT_NUMBER:
                    if _alt==1:
                        self.state = 551
                        self.match(AiocParser.COMMA)
                        self.state = 552
                        self.entry() 
                    self.state = 557
                    self._errHandler.sync(self)
                    _alt = self._interp.adaptivePredict(self._input,67,self._ctx)

                self.state = 559
                self._errHandler.sync(self)
                _la = self._input.LA(1)
                if _la==44:
                    self.state = 558
                    self.match(AiocParser.COMMA)




            self.state = 563
            self.match(AiocParser.RBRACE)
        except RecognitionException as re:
            localctx.exception = re
            self._errHandler.reportError(self, re)
            self._errHandler.recover(self, re)
        finally:
            self.exitRule()
        return localctx


    class EntryContext(ParserRuleContext):
        __slots__ = 'parser'

        def __init__(self, parser, parent:ParserRuleContext=None, invokingState:int=-1):
            super().__init__(parent, invokingState)
            self.parser = parser

        def fieldName(self):
            return self.getTypedRuleContext(AiocParser.FieldNameContext,0)


        def COLON(self):
            return self.getToken(AiocParser.COLON, 0)

        def expression(self):
            return self.getTypedRuleContext(AiocParser.ExpressionContext,0)


        def getRuleIndex(self):
            return AiocParser.RULE_entry




    def entry(self):

        localctx = AiocParser.EntryContext(self, self._ctx, self.state)
        self.enterRule(localctx, 56, self.RULE_entry)
        try:
            self.enterOuterAlt(localctx, 1)
            self.state = 565
            self.fieldName()
            self.state = 566
            self.match(AiocParser.COLON)
            self.state = 567
            self.expression(0)
        except RecognitionException as re:
            localctx.exception = re
            self._errHandler.reportError(self, re)
            self._errHandler.recover(self, re)
        finally:
            self.exitRule()
        return localctx


    class FieldNameContext(ParserRuleContext):
        __slots__ = 'parser'

        def __init__(self, parser, parent:ParserRuleContext=None, invokingState:int=-1):
            super().__init__(parent, invokingState)
            self.parser = parser

        def name(self):
            return self.getTypedRuleContext(AiocParser.NameContext,0)


        def STRING(self):
            return self.getToken(AiocParser.STRING, 0)

        def getRuleIndex(self):
            return AiocParser.RULE_fieldName




    def fieldName(self):

        localctx = AiocParser.FieldNameContext(self, self._ctx, self.state)
        self.enterRule(localctx, 58, self.RULE_fieldName)
        try:
            self.state = 571
            self._errHandler.sync(self)
            token = self._input.LA(1)
            if token in [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30, 31, 61]:
                self.enterOuterAlt(localctx, 1)
                self.state = 569
                self.name()
                pass
            elif token in [64]:
                self.enterOuterAlt(localctx, 2)
                self.state = 570
                self.match(AiocParser.STRING)
                pass
            else:
                raise NoViableAltException(self)

        except RecognitionException as re:
            localctx.exception = re
            self._errHandler.reportError(self, re)
            self._errHandler.recover(self, re)
        finally:
            self.exitRule()
        return localctx


    class RoleContext(ParserRuleContext):
        __slots__ = 'parser'

        def __init__(self, parser, parent:ParserRuleContext=None, invokingState:int=-1):
            super().__init__(parent, invokingState)
            self.parser = parser

        def ID(self):
            return self.getToken(AiocParser.ID, 0)

        def keyword(self):
            return self.getTypedRuleContext(AiocParser.KeywordContext,0)


        def TRUE(self):
            return self.getToken(AiocParser.TRUE, 0)

        def FALSE(self):
            return self.getToken(AiocParser.FALSE, 0)

        def NULL(self):
            return self.getToken(AiocParser.NULL, 0)

        def getRuleIndex(self):
            return AiocParser.RULE_role




    def role(self):

        localctx = AiocParser.RoleContext(self, self._ctx, self.state)
        self.enterRule(localctx, 60, self.RULE_role)
        try:
            self.state = 578
            self._errHandler.sync(self)
            token = self._input.LA(1)
            if token in [61]:
                self.enterOuterAlt(localctx, 1)
                self.state = 573
                self.match(AiocParser.ID)
                pass
            elif token in [1, 2, 3, 4, 5, 7, 8, 9, 10, 11, 12, 13, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 28, 29, 30, 31]:
                self.enterOuterAlt(localctx, 2)
                self.state = 574
                self.keyword()
                pass
            elif token in [27]:
                self.enterOuterAlt(localctx, 3)
                self.state = 575
                self.match(AiocParser.TRUE)
                pass
            elif token in [6]:
                self.enterOuterAlt(localctx, 4)
                self.state = 576
                self.match(AiocParser.FALSE)
                pass
            elif token in [14]:
                self.enterOuterAlt(localctx, 5)
                self.state = 577
                self.match(AiocParser.NULL)
                pass
            else:
                raise NoViableAltException(self)

        except RecognitionException as re:
            localctx.exception = re
            self._errHandler.reportError(self, re)
            self._errHandler.recover(self, re)
        finally:
            self.exitRule()
        return localctx


    class NameContext(ParserRuleContext):
        __slots__ = 'parser'

        def __init__(self, parser, parent:ParserRuleContext=None, invokingState:int=-1):
            super().__init__(parent, invokingState)
            self.parser = parser

        def ID(self):
            return self.getToken(AiocParser.ID, 0)

        def keyword(self):
            return self.getTypedRuleContext(AiocParser.KeywordContext,0)


        def TRUE(self):
            return self.getToken(AiocParser.TRUE, 0)

        def FALSE(self):
            return self.getToken(AiocParser.FALSE, 0)

        def NULL(self):
            return self.getToken(AiocParser.NULL, 0)

        def getRuleIndex(self):
            return AiocParser.RULE_name




    def name(self):

        localctx = AiocParser.NameContext(self, self._ctx, self.state)
        self.enterRule(localctx, 62, self.RULE_name)
        try:
            self.state = 585
            self._errHandler.sync(self)
            token = self._input.LA(1)
            if token in [61]:
                self.enterOuterAlt(localctx, 1)
                self.state = 580
                self.match(AiocParser.ID)
                pass
            elif token in [1, 2, 3, 4, 5, 7, 8, 9, 10, 11, 12, 13, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 28, 29, 30, 31]:
                self.enterOuterAlt(localctx, 2)
                self.state = 581
                self.keyword()
                pass
            elif token in [27]:
                self.enterOuterAlt(localctx, 3)
                self.state = 582
                self.match(AiocParser.TRUE)
                pass
            elif token in [6]:
                self.enterOuterAlt(localctx, 4)
                self.state = 583
                self.match(AiocParser.FALSE)
                pass
            elif token in [14]:
                self.enterOuterAlt(localctx, 5)
                self.state = 584
                self.match(AiocParser.NULL)
                pass
            else:
                raise NoViableAltException(self)

        except RecognitionException as re:
            localctx.exception = re
            self._errHandler.reportError(self, re)
            self._errHandler.recover(self, re)
        finally:
            self.exitRule()
        return localctx


    class ProcedureNameContext(ParserRuleContext):
        __slots__ = 'parser'

        def __init__(self, parser, parent:ParserRuleContext=None, invokingState:int=-1):
            super().__init__(parent, invokingState)
            self.parser = parser

        def ID(self):
            return self.getToken(AiocParser.ID, 0)

        def plainKeyword(self):
            return self.getTypedRuleContext(AiocParser.PlainKeywordContext,0)


        def TRUE(self):
            return self.getToken(AiocParser.TRUE, 0)

        def FALSE(self):
            return self.getToken(AiocParser.FALSE, 0)

        def NULL(self):
            return self.getToken(AiocParser.NULL, 0)

        def getRuleIndex(self):
            return AiocParser.RULE_procedureName




    def procedureName(self):

        localctx = AiocParser.ProcedureNameContext(self, self._ctx, self.state)
        self.enterRule(localctx, 64, self.RULE_procedureName)
        try:
            self.state = 592
            self._errHandler.sync(self)
            token = self._input.LA(1)
            if token in [61]:
                self.enterOuterAlt(localctx, 1)
                self.state = 587
                self.match(AiocParser.ID)
                pass
            elif token in [1, 2, 3, 4, 5, 7, 8, 10, 11, 12, 13, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 28, 30, 31]:
                self.enterOuterAlt(localctx, 2)
                self.state = 588
                self.plainKeyword()
                pass
            elif token in [27]:
                self.enterOuterAlt(localctx, 3)
                self.state = 589
                self.match(AiocParser.TRUE)
                pass
            elif token in [6]:
                self.enterOuterAlt(localctx, 4)
                self.state = 590
                self.match(AiocParser.FALSE)
                pass
            elif token in [14]:
                self.enterOuterAlt(localctx, 5)
                self.state = 591
                self.match(AiocParser.NULL)
                pass
            else:
                raise NoViableAltException(self)

        except RecognitionException as re:
            localctx.exception = re
            self._errHandler.reportError(self, re)
            self._errHandler.recover(self, re)
        finally:
            self.exitRule()
        return localctx


    class KeywordContext(ParserRuleContext):
        __slots__ = 'parser'

        def __init__(self, parser, parent:ParserRuleContext=None, invokingState:int=-1):
            super().__init__(parent, invokingState)
            self.parser = parser

        def IF(self):
            return self.getToken(AiocParser.IF, 0)

        def WHILE(self):
            return self.getToken(AiocParser.WHILE, 0)

        def plainKeyword(self):
            return self.getTypedRuleContext(AiocParser.PlainKeywordContext,0)


        def getRuleIndex(self):
            return AiocParser.RULE_keyword




    def keyword(self):

        localctx = AiocParser.KeywordContext(self, self._ctx, self.state)
        self.enterRule(localctx, 66, self.RULE_keyword)
        try:
            self.state = 597
            self._errHandler.sync(self)
            token = self._input.LA(1)
            if token in [9]:
                self.enterOuterAlt(localctx, 1)
                self.state = 594
                self.match(AiocParser.IF)
                pass
            elif token in [29]:
                self.enterOuterAlt(localctx, 2)
                self.state = 595
                self.match(AiocParser.WHILE)
                pass
            elif token in [1, 2, 3, 4, 5, 7, 8, 10, 11, 12, 13, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 28, 30, 31]:
                self.enterOuterAlt(localctx, 3)
                self.state = 596
                self.plainKeyword()
                pass
            else:
                raise NoViableAltException(self)

        except RecognitionException as re:
            localctx.exception = re
            self._errHandler.reportError(self, re)
            self._errHandler.recover(self, re)
        finally:
            self.exitRule()
        return localctx


    class PlainKeywordContext(ParserRuleContext):
        __slots__ = 'parser'

        def __init__(self, parser, parent:ParserRuleContext=None, invokingState:int=-1):
            super().__init__(parent, invokingState)
            self.parser = parser

        def AIOC(self):
            return self.getToken(AiocParser.AIOC, 0)

        def AND(self):
            return self.getToken(AiocParser.AND, 0)

        def CATCH(self):
            return self.getToken(AiocParser.CATCH, 0)

        def DO(self):
            return self.getToken(AiocParser.DO, 0)

        def ELSE(self):
            return self.getToken(AiocParser.ELSE, 0)

        def FOR(self):
            return self.getToken(AiocParser.FOR, 0)

        def FROM(self):
            return self.getToken(AiocParser.FROM, 0)

        def IN(self):
            return self.getToken(AiocParser.IN, 0)

        def INCLUDE(self):
            return self.getToken(AiocParser.INCLUDE, 0)

        def LOCATION(self):
            return self.getToken(AiocParser.LOCATION, 0)

        def NEW_ROLES(self):
            return self.getToken(AiocParser.NEW_ROLES, 0)

        def ON(self):
            return self.getToken(AiocParser.ON, 0)

        def OR(self):
            return self.getToken(AiocParser.OR, 0)

        def PREAMBLE(self):
            return self.getToken(AiocParser.PREAMBLE, 0)

        def PRIORITY(self):
            return self.getToken(AiocParser.PRIORITY, 0)

        def PROCEDURE(self):
            return self.getToken(AiocParser.PROCEDURE, 0)

        def PROP(self):
            return self.getToken(AiocParser.PROP, 0)

        def ROLES(self):
            return self.getToken(AiocParser.ROLES, 0)

        def RULE(self):
            return self.getToken(AiocParser.RULE, 0)

        def SCOPE(self):
            return self.getToken(AiocParser.SCOPE, 0)

        def SKIP_(self):
            return self.getToken(AiocParser.SKIP_, 0)

        def STARTER(self):
            return self.getToken(AiocParser.STARTER, 0)

        def THROW(self):
            return self.getToken(AiocParser.THROW, 0)

        def TRY(self):
            return self.getToken(AiocParser.TRY, 0)

        def WITH(self):
            return self.getToken(AiocParser.WITH, 0)

        def WITHIN(self):
            return self.getToken(AiocParser.WITHIN, 0)

        def getRuleIndex(self):
            return AiocParser.RULE_plainKeyword




    def plainKeyword(self):

        localctx = AiocParser.PlainKeywordContext(self, self._ctx, self.state)
        self.enterRule(localctx, 68, self.RULE_plainKeyword)
        self._la = 0 # Token type
        try:
            self.enterOuterAlt(localctx, 1)
            self.state = 599
            _la = self._input.LA(1)
            if not((((_la) & ~0x3f) == 0 and ((1 << _la) & 3623861694) != 0)):
                self._errHandler.recoverInline(self)
            else:
                self._errHandler.reportMatch(self)
                self.consume()
        except RecognitionException as re:
            localctx.exception = re
            self._errHandler.reportError(self, re)
            self._errHandler.recover(self, re)
        finally:
            self.exitRule()
        return localctx



    def sempred(self, localctx:RuleContext, ruleIndex:int, predIndex:int):
        if self._predicates == None:
            self._predicates = dict()
        self._predicates[20] = self.expression_sempred
        pred = self._predicates.get(ruleIndex, None)
        if pred is None:
            raise Exception("No predicate with index:" + str(ruleIndex))
        else:
            return pred(localctx, predIndex)

    def expression_sempred(self, localctx:ExpressionContext, predIndex:int):
            if predIndex == 0:
                return self.precpred(self._ctx, 5)
         

            if predIndex == 1:
                return self.precpred(self._ctx, 4)
         

            if predIndex == 2:
                return self.precpred(self._ctx, 3)
         

            if predIndex == 3:
                return self.precpred(self._ctx, 2)
         

            if predIndex == 4:
                return self.precpred(self._ctx, 1)
         




