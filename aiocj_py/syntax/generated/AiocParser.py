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
        4,1,58,331,2,0,7,0,2,1,7,1,2,2,7,2,2,3,7,3,2,4,7,4,2,5,7,5,2,6,7,
        6,2,7,7,7,2,8,7,8,2,9,7,9,2,10,7,10,2,11,7,11,2,12,7,12,2,13,7,13,
        2,14,7,14,2,15,7,15,2,16,7,16,2,17,7,17,2,18,7,18,2,19,7,19,2,20,
        7,20,1,0,1,0,5,0,45,8,0,10,0,12,0,48,9,0,1,0,1,0,1,1,5,1,53,8,1,
        10,1,12,1,56,9,1,1,1,3,1,59,8,1,1,1,1,1,1,1,1,2,1,2,1,2,1,2,1,2,
        1,2,3,2,70,8,2,1,2,5,2,73,8,2,10,2,12,2,76,9,2,1,2,3,2,79,8,2,1,
        2,1,2,1,3,1,3,1,3,1,3,5,3,87,8,3,10,3,12,3,90,9,3,1,3,1,3,1,3,1,
        3,3,3,96,8,3,1,4,1,4,3,4,100,8,4,1,5,1,5,1,5,1,5,1,5,1,5,1,6,1,6,
        1,6,5,6,111,8,6,10,6,12,6,114,9,6,1,6,3,6,117,8,6,1,6,5,6,120,8,
        6,10,6,12,6,123,9,6,1,6,1,6,1,6,1,6,1,6,1,7,1,7,1,7,1,7,1,7,5,7,
        135,8,7,10,7,12,7,138,9,7,1,8,1,8,1,8,3,8,143,8,8,1,8,1,8,1,9,1,
        9,1,9,1,9,5,9,151,8,9,10,9,12,9,154,9,9,1,9,5,9,157,8,9,10,9,12,
        9,160,9,9,3,9,162,8,9,1,9,1,9,1,10,1,10,1,10,1,10,1,10,1,10,1,10,
        3,10,173,8,10,1,10,1,10,1,10,1,10,1,10,3,10,180,8,10,1,10,1,10,1,
        10,1,10,1,10,1,10,1,10,1,10,1,10,1,10,1,10,3,10,193,8,10,1,10,1,
        10,1,10,1,10,1,10,1,10,1,10,3,10,202,8,10,1,10,1,10,1,10,1,10,1,
        10,1,10,3,10,210,8,10,1,10,1,10,1,10,1,10,1,10,3,10,217,8,10,1,10,
        3,10,220,8,10,1,10,3,10,223,8,10,3,10,225,8,10,1,11,1,11,1,11,1,
        11,1,11,5,11,232,8,11,10,11,12,11,235,9,11,1,11,1,11,1,12,1,12,1,
        12,1,12,1,12,1,13,1,13,1,13,1,13,1,13,5,13,249,8,13,10,13,12,13,
        252,9,13,1,13,1,13,1,14,1,14,1,14,1,14,1,15,1,15,1,15,1,15,1,15,
        1,15,1,15,1,15,1,15,1,15,1,15,1,15,1,15,1,15,1,15,1,15,1,15,1,15,
        5,15,278,8,15,10,15,12,15,281,9,15,1,16,5,16,284,8,16,10,16,12,16,
        287,9,16,1,16,1,16,1,16,1,16,1,16,1,16,1,16,1,16,1,16,1,16,3,16,
        299,8,16,1,17,1,17,1,17,1,17,1,17,5,17,306,8,17,10,17,12,17,309,
        9,17,3,17,311,8,17,1,17,1,17,1,18,1,18,1,18,1,18,1,18,3,18,320,8,
        18,1,19,1,19,1,19,1,19,1,19,3,19,327,8,19,1,20,1,20,1,20,0,1,30,
        21,0,2,4,6,8,10,12,14,16,18,20,22,24,26,28,30,32,34,36,38,40,0,9,
        2,0,32,32,36,36,1,0,30,31,1,0,38,40,1,0,41,42,1,0,43,48,2,0,37,37,
        42,42,4,0,5,5,11,11,21,21,50,52,1,0,24,25,4,0,1,4,6,10,12,20,22,
        23,364,0,46,1,0,0,0,2,54,1,0,0,0,4,63,1,0,0,0,6,82,1,0,0,0,8,99,
        1,0,0,0,10,101,1,0,0,0,12,107,1,0,0,0,14,129,1,0,0,0,16,139,1,0,
        0,0,18,146,1,0,0,0,20,224,1,0,0,0,22,226,1,0,0,0,24,238,1,0,0,0,
        26,243,1,0,0,0,28,255,1,0,0,0,30,259,1,0,0,0,32,285,1,0,0,0,34,300,
        1,0,0,0,36,319,1,0,0,0,38,326,1,0,0,0,40,328,1,0,0,0,42,45,3,2,1,
        0,43,45,3,12,6,0,44,42,1,0,0,0,44,43,1,0,0,0,45,48,1,0,0,0,46,44,
        1,0,0,0,46,47,1,0,0,0,47,49,1,0,0,0,48,46,1,0,0,0,49,50,5,0,0,1,
        50,1,1,0,0,0,51,53,3,6,3,0,52,51,1,0,0,0,53,56,1,0,0,0,54,52,1,0,
        0,0,54,55,1,0,0,0,55,58,1,0,0,0,56,54,1,0,0,0,57,59,3,4,2,0,58,57,
        1,0,0,0,58,59,1,0,0,0,59,60,1,0,0,0,60,61,5,1,0,0,61,62,3,18,9,0,
        62,3,1,0,0,0,63,64,5,14,0,0,64,65,5,26,0,0,65,66,5,20,0,0,66,67,
        5,32,0,0,67,74,3,36,18,0,68,70,5,33,0,0,69,68,1,0,0,0,69,70,1,0,
        0,0,70,71,1,0,0,0,71,73,3,10,5,0,72,69,1,0,0,0,73,76,1,0,0,0,74,
        72,1,0,0,0,74,75,1,0,0,0,75,78,1,0,0,0,76,74,1,0,0,0,77,79,5,33,
        0,0,78,77,1,0,0,0,78,79,1,0,0,0,79,80,1,0,0,0,80,81,5,27,0,0,81,
        5,1,0,0,0,82,83,5,8,0,0,83,88,3,38,19,0,84,85,5,33,0,0,85,87,3,38,
        19,0,86,84,1,0,0,0,87,90,1,0,0,0,88,86,1,0,0,0,88,89,1,0,0,0,89,
        91,1,0,0,0,90,88,1,0,0,0,91,92,5,6,0,0,92,95,5,52,0,0,93,94,5,23,
        0,0,94,96,3,8,4,0,95,93,1,0,0,0,95,96,1,0,0,0,96,7,1,0,0,0,97,100,
        5,52,0,0,98,100,3,38,19,0,99,97,1,0,0,0,99,98,1,0,0,0,100,9,1,0,
        0,0,101,102,5,9,0,0,102,103,5,34,0,0,103,104,3,36,18,0,104,105,7,
        0,0,0,105,106,5,52,0,0,106,11,1,0,0,0,107,108,5,17,0,0,108,112,5,
        26,0,0,109,111,3,6,3,0,110,109,1,0,0,0,111,114,1,0,0,0,112,110,1,
        0,0,0,112,113,1,0,0,0,113,116,1,0,0,0,114,112,1,0,0,0,115,117,3,
        14,7,0,116,115,1,0,0,0,116,117,1,0,0,0,117,121,1,0,0,0,118,120,3,
        10,5,0,119,118,1,0,0,0,120,123,1,0,0,0,121,119,1,0,0,0,121,122,1,
        0,0,0,122,124,1,0,0,0,123,121,1,0,0,0,124,125,3,16,8,0,125,126,5,
        3,0,0,126,127,3,18,9,0,127,128,5,27,0,0,128,13,1,0,0,0,129,130,5,
        10,0,0,130,131,5,32,0,0,131,136,3,36,18,0,132,133,5,33,0,0,133,135,
        3,36,18,0,134,132,1,0,0,0,135,138,1,0,0,0,136,134,1,0,0,0,136,137,
        1,0,0,0,137,15,1,0,0,0,138,136,1,0,0,0,139,140,5,12,0,0,140,142,
        5,26,0,0,141,143,3,30,15,0,142,141,1,0,0,0,142,143,1,0,0,0,143,144,
        1,0,0,0,144,145,5,27,0,0,145,17,1,0,0,0,146,161,5,26,0,0,147,152,
        3,20,10,0,148,149,7,1,0,0,149,151,3,20,10,0,150,148,1,0,0,0,151,
        154,1,0,0,0,152,150,1,0,0,0,152,153,1,0,0,0,153,158,1,0,0,0,154,
        152,1,0,0,0,155,157,5,30,0,0,156,155,1,0,0,0,157,160,1,0,0,0,158,
        156,1,0,0,0,158,159,1,0,0,0,159,162,1,0,0,0,160,158,1,0,0,0,161,
        147,1,0,0,0,161,162,1,0,0,0,162,163,1,0,0,0,163,164,5,27,0,0,164,
        19,1,0,0,0,165,225,5,19,0,0,166,225,3,18,9,0,167,168,3,38,19,0,168,
        169,5,32,0,0,169,170,3,36,18,0,170,172,5,28,0,0,171,173,3,30,15,
        0,172,171,1,0,0,0,172,173,1,0,0,0,173,174,1,0,0,0,174,175,5,29,0,
        0,175,176,5,35,0,0,176,177,3,36,18,0,177,179,5,28,0,0,178,180,3,
        38,19,0,179,178,1,0,0,0,179,180,1,0,0,0,180,181,1,0,0,0,181,182,
        5,29,0,0,182,225,1,0,0,0,183,184,3,38,19,0,184,185,5,34,0,0,185,
        186,3,36,18,0,186,187,5,36,0,0,187,188,3,30,15,0,188,225,1,0,0,0,
        189,190,3,38,19,0,190,191,5,32,0,0,191,193,1,0,0,0,192,189,1,0,0,
        0,192,193,1,0,0,0,193,194,1,0,0,0,194,195,5,7,0,0,195,196,3,30,15,
        0,196,197,5,34,0,0,197,198,3,36,18,0,198,201,3,18,9,0,199,200,5,
        4,0,0,200,202,3,18,9,0,201,199,1,0,0,0,201,202,1,0,0,0,202,225,1,
        0,0,0,203,204,5,22,0,0,204,205,3,30,15,0,205,206,5,34,0,0,206,207,
        3,36,18,0,207,209,3,18,9,0,208,210,3,28,14,0,209,208,1,0,0,0,209,
        210,1,0,0,0,210,225,1,0,0,0,211,212,5,18,0,0,212,213,5,34,0,0,213,
        214,3,36,18,0,214,216,3,18,9,0,215,217,3,22,11,0,216,215,1,0,0,0,
        216,217,1,0,0,0,217,219,1,0,0,0,218,220,3,26,13,0,219,218,1,0,0,
        0,219,220,1,0,0,0,220,222,1,0,0,0,221,223,3,28,14,0,222,221,1,0,
        0,0,222,223,1,0,0,0,223,225,1,0,0,0,224,165,1,0,0,0,224,166,1,0,
        0,0,224,167,1,0,0,0,224,183,1,0,0,0,224,192,1,0,0,0,224,203,1,0,
        0,0,224,211,1,0,0,0,225,21,1,0,0,0,226,227,5,15,0,0,227,228,5,26,
        0,0,228,233,3,24,12,0,229,230,5,33,0,0,230,232,3,24,12,0,231,229,
        1,0,0,0,232,235,1,0,0,0,233,231,1,0,0,0,233,234,1,0,0,0,234,236,
        1,0,0,0,235,233,1,0,0,0,236,237,5,27,0,0,237,23,1,0,0,0,238,239,
        5,24,0,0,239,240,3,38,19,0,240,241,5,36,0,0,241,242,3,30,15,0,242,
        25,1,0,0,0,243,244,5,16,0,0,244,245,5,26,0,0,245,250,3,36,18,0,246,
        247,5,33,0,0,247,249,3,36,18,0,248,246,1,0,0,0,249,252,1,0,0,0,250,
        248,1,0,0,0,250,251,1,0,0,0,251,253,1,0,0,0,252,250,1,0,0,0,253,
        254,5,27,0,0,254,27,1,0,0,0,255,256,5,26,0,0,256,257,3,38,19,0,257,
        258,5,27,0,0,258,29,1,0,0,0,259,260,6,15,-1,0,260,261,3,32,16,0,
        261,279,1,0,0,0,262,263,10,5,0,0,263,264,7,2,0,0,264,278,3,30,15,
        6,265,266,10,4,0,0,266,267,7,3,0,0,267,278,3,30,15,5,268,269,10,
        3,0,0,269,270,7,4,0,0,270,278,3,30,15,4,271,272,10,2,0,0,272,273,
        5,2,0,0,273,278,3,30,15,3,274,275,10,1,0,0,275,276,5,13,0,0,276,
        278,3,30,15,2,277,262,1,0,0,0,277,265,1,0,0,0,277,268,1,0,0,0,277,
        271,1,0,0,0,277,274,1,0,0,0,278,281,1,0,0,0,279,277,1,0,0,0,279,
        280,1,0,0,0,280,31,1,0,0,0,281,279,1,0,0,0,282,284,7,5,0,0,283,282,
        1,0,0,0,284,287,1,0,0,0,285,283,1,0,0,0,285,286,1,0,0,0,286,298,
        1,0,0,0,287,285,1,0,0,0,288,299,7,6,0,0,289,299,5,49,0,0,290,299,
        3,40,20,0,291,292,7,7,0,0,292,299,3,38,19,0,293,299,3,34,17,0,294,
        295,5,28,0,0,295,296,3,30,15,0,296,297,5,29,0,0,297,299,1,0,0,0,
        298,288,1,0,0,0,298,289,1,0,0,0,298,290,1,0,0,0,298,291,1,0,0,0,
        298,293,1,0,0,0,298,294,1,0,0,0,299,33,1,0,0,0,300,301,3,38,19,0,
        301,310,5,28,0,0,302,307,3,30,15,0,303,304,5,33,0,0,304,306,3,30,
        15,0,305,303,1,0,0,0,306,309,1,0,0,0,307,305,1,0,0,0,307,308,1,0,
        0,0,308,311,1,0,0,0,309,307,1,0,0,0,310,302,1,0,0,0,310,311,1,0,
        0,0,311,312,1,0,0,0,312,313,5,29,0,0,313,35,1,0,0,0,314,320,5,49,
        0,0,315,320,3,40,20,0,316,320,5,21,0,0,317,320,5,5,0,0,318,320,5,
        11,0,0,319,314,1,0,0,0,319,315,1,0,0,0,319,316,1,0,0,0,319,317,1,
        0,0,0,319,318,1,0,0,0,320,37,1,0,0,0,321,327,5,49,0,0,322,327,3,
        40,20,0,323,327,5,21,0,0,324,327,5,5,0,0,325,327,5,11,0,0,326,321,
        1,0,0,0,326,322,1,0,0,0,326,323,1,0,0,0,326,324,1,0,0,0,326,325,
        1,0,0,0,327,39,1,0,0,0,328,329,7,8,0,0,329,41,1,0,0,0,37,44,46,54,
        58,69,74,78,88,95,99,112,116,121,136,142,152,158,161,172,179,192,
        201,209,216,219,222,224,233,250,277,279,285,298,307,310,319,326
    ]

class AiocParser ( Parser ):

    grammarFileName = "Aioc.g4"

    atn = ATNDeserializer().deserialize(serializedATN())

    decisionsToDFA = [ DFA(ds, i) for i, ds in enumerate(atn.decisionToState) ]

    sharedContextCache = PredictionContextCache()

    literalNames = [ "<INVALID>", "'aioc'", "'and'", "'do'", "'else'", "'false'", 
                     "'from'", "'if'", "'include'", "'location'", "'newRoles'", 
                     "'null'", "'on'", "'or'", "'preamble'", "'prop'", "'roles'", 
                     "'rule'", "'scope'", "'skip'", "'starter'", "'true'", 
                     "'while'", "'with'", "'N.'", "'E.'", "'{'", "'}'", 
                     "'('", "')'", "';'", "'|'", "':'", "','", "'@'", "'->'", 
                     "'='", "'!'", "'*'", "'/'", "'%'", "'+'", "'-'", "'=='", 
                     "'!='", "'<'", "'<='", "'>'", "'>='", "<INVALID>", 
                     "<INVALID>", "<INVALID>", "<INVALID>", "<INVALID>", 
                     "<INVALID>", "'/*'" ]

    symbolicNames = [ "<INVALID>", "AIOC", "AND", "DO", "ELSE", "FALSE", 
                      "FROM", "IF", "INCLUDE", "LOCATION", "NEW_ROLES", 
                      "NULL", "ON", "OR", "PREAMBLE", "PROP", "ROLES", "RULE", 
                      "SCOPE", "SKIP_", "STARTER", "TRUE", "WHILE", "WITH", 
                      "N_DOT", "E_DOT", "LBRACE", "RBRACE", "LPAREN", "RPAREN", 
                      "SEMICOLON", "BAR", "COLON", "COMMA", "AT", "ARROW", 
                      "ASSIGN", "NOT", "TIMES", "DIVIDE", "MODULO", "PLUS", 
                      "MINUS", "EQ", "NE", "LT", "LE", "GT", "GE", "ID", 
                      "INTEGER", "DECIMAL", "STRING", "COMMENT", "SPACE", 
                      "OPEN_COMMENT", "OPEN_STRING", "CURLY_STRING", "STRAY" ]

    RULE_module = 0
    RULE_program = 1
    RULE_preamble = 2
    RULE_include = 3
    RULE_protocol = 4
    RULE_location = 5
    RULE_adaptationRule = 6
    RULE_newRoles = 7
    RULE_condition = 8
    RULE_block = 9
    RULE_step = 10
    RULE_properties = 11
    RULE_scopeProperty = 12
    RULE_participants = 13
    RULE_key = 14
    RULE_expression = 15
    RULE_operand = 16
    RULE_call = 17
    RULE_role = 18
    RULE_name = 19
    RULE_keyword = 20

    ruleNames =  [ "module", "program", "preamble", "include", "protocol", 
                   "location", "adaptationRule", "newRoles", "condition", 
                   "block", "step", "properties", "scopeProperty", "participants", 
                   "key", "expression", "operand", "call", "role", "name", 
                   "keyword" ]

    EOF = Token.EOF
    AIOC=1
    AND=2
    DO=3
    ELSE=4
    FALSE=5
    FROM=6
    IF=7
    INCLUDE=8
    LOCATION=9
    NEW_ROLES=10
    NULL=11
    ON=12
    OR=13
    PREAMBLE=14
    PROP=15
    ROLES=16
    RULE=17
    SCOPE=18
    SKIP_=19
    STARTER=20
    TRUE=21
    WHILE=22
    WITH=23
    N_DOT=24
    E_DOT=25
    LBRACE=26
    RBRACE=27
    LPAREN=28
    RPAREN=29
    SEMICOLON=30
    BAR=31
    COLON=32
    COMMA=33
    AT=34
    ARROW=35
    ASSIGN=36
    NOT=37
    TIMES=38
    DIVIDE=39
    MODULO=40
    PLUS=41
    MINUS=42
    EQ=43
    NE=44
    LT=45
    LE=46
    GT=47
    GE=48
    ID=49
    INTEGER=50
    DECIMAL=51
    STRING=52
    COMMENT=53
    SPACE=54
    OPEN_COMMENT=55
    OPEN_STRING=56
    CURLY_STRING=57
    STRAY=58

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


        def getRuleIndex(self):
            return AiocParser.RULE_module




    def module(self):

        localctx = AiocParser.ModuleContext(self, self._ctx, self.state)
        self.enterRule(localctx, 0, self.RULE_module)
        self._la = 0 # Token type
        try:
            self.enterOuterAlt(localctx, 1)
            self.state = 46
            self._errHandler.sync(self)
            _la = self._input.LA(1)
            while (((_la) & ~0x3f) == 0 and ((1 << _la) & 147714) != 0):
                self.state = 44
                self._errHandler.sync(self)
                token = self._input.LA(1)
                if token in [1, 8, 14]:
                    self.state = 42
                    self.program()
                    pass
                elif token in [17]:
                    self.state = 43
                    self.adaptationRule()
                    pass
                else:
                    raise NoViableAltException(self)

                self.state = 48
                self._errHandler.sync(self)
                _la = self._input.LA(1)

            self.state = 49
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


        def getRuleIndex(self):
            return AiocParser.RULE_program




    def program(self):

        localctx = AiocParser.ProgramContext(self, self._ctx, self.state)
        self.enterRule(localctx, 2, self.RULE_program)
        self._la = 0 # Token type
        try:
            self.enterOuterAlt(localctx, 1)
            self.state = 54
            self._errHandler.sync(self)
            _la = self._input.LA(1)
            while _la==8:
                self.state = 51
                self.include()
                self.state = 56
                self._errHandler.sync(self)
                _la = self._input.LA(1)

            self.state = 58
            self._errHandler.sync(self)
            _la = self._input.LA(1)
            if _la==14:
                self.state = 57
                self.preamble()


            self.state = 60
            self.match(AiocParser.AIOC)
            self.state = 61
            self.block()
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
        self.enterRule(localctx, 4, self.RULE_preamble)
        self._la = 0 # Token type
        try:
            self.enterOuterAlt(localctx, 1)
            self.state = 63
            self.match(AiocParser.PREAMBLE)
            self.state = 64
            self.match(AiocParser.LBRACE)
            self.state = 65
            self.match(AiocParser.STARTER)
            self.state = 66
            self.match(AiocParser.COLON)
            self.state = 67
            self.role()
            self.state = 74
            self._errHandler.sync(self)
            _alt = self._interp.adaptivePredict(self._input,5,self._ctx)
            while _alt!=2 and _alt!=ATN.INVALID_ALT_NUMBER:
                if _alt==1:
                    self.state = 69
                    self._errHandler.sync(self)
                    _la = self._input.LA(1)
                    if _la==33:
                        self.state = 68
                        self.match(AiocParser.COMMA)


                    self.state = 71
                    self.location() 
                self.state = 76
                self._errHandler.sync(self)
                _alt = self._interp.adaptivePredict(self._input,5,self._ctx)

            self.state = 78
            self._errHandler.sync(self)
            _la = self._input.LA(1)
            if _la==33:
                self.state = 77
                self.match(AiocParser.COMMA)


            self.state = 80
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
        self.enterRule(localctx, 6, self.RULE_include)
        self._la = 0 # Token type
        try:
            self.enterOuterAlt(localctx, 1)
            self.state = 82
            self.match(AiocParser.INCLUDE)
            self.state = 83
            localctx._name = self.name()
            localctx.functions.append(localctx._name)
            self.state = 88
            self._errHandler.sync(self)
            _la = self._input.LA(1)
            while _la==33:
                self.state = 84
                self.match(AiocParser.COMMA)
                self.state = 85
                localctx._name = self.name()
                localctx.functions.append(localctx._name)
                self.state = 90
                self._errHandler.sync(self)
                _la = self._input.LA(1)

            self.state = 91
            self.match(AiocParser.FROM)
            self.state = 92
            localctx.address = self.match(AiocParser.STRING)
            self.state = 95
            self._errHandler.sync(self)
            _la = self._input.LA(1)
            if _la==23:
                self.state = 93
                self.match(AiocParser.WITH)
                self.state = 94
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
        self.enterRule(localctx, 8, self.RULE_protocol)
        try:
            self.state = 99
            self._errHandler.sync(self)
            token = self._input.LA(1)
            if token in [52]:
                self.enterOuterAlt(localctx, 1)
                self.state = 97
                self.match(AiocParser.STRING)
                pass
            elif token in [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 49]:
                self.enterOuterAlt(localctx, 2)
                self.state = 98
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
        self.enterRule(localctx, 10, self.RULE_location)
        self._la = 0 # Token type
        try:
            self.enterOuterAlt(localctx, 1)
            self.state = 101
            self.match(AiocParser.LOCATION)
            self.state = 102
            self.match(AiocParser.AT)
            self.state = 103
            self.role()
            self.state = 104
            _la = self._input.LA(1)
            if not(_la==32 or _la==36):
                self._errHandler.recoverInline(self)
            else:
                self._errHandler.reportMatch(self)
                self.consume()
            self.state = 105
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
        self.enterRule(localctx, 12, self.RULE_adaptationRule)
        self._la = 0 # Token type
        try:
            self.enterOuterAlt(localctx, 1)
            self.state = 107
            self.match(AiocParser.RULE)
            self.state = 108
            self.match(AiocParser.LBRACE)
            self.state = 112
            self._errHandler.sync(self)
            _la = self._input.LA(1)
            while _la==8:
                self.state = 109
                self.include()
                self.state = 114
                self._errHandler.sync(self)
                _la = self._input.LA(1)

            self.state = 116
            self._errHandler.sync(self)
            _la = self._input.LA(1)
            if _la==10:
                self.state = 115
                self.newRoles()


            self.state = 121
            self._errHandler.sync(self)
            _la = self._input.LA(1)
            while _la==9:
                self.state = 118
                self.location()
                self.state = 123
                self._errHandler.sync(self)
                _la = self._input.LA(1)

            self.state = 124
            self.condition()
            self.state = 125
            self.match(AiocParser.DO)
            self.state = 126
            self.block()
            self.state = 127
            self.match(AiocParser.RBRACE)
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
        self.enterRule(localctx, 14, self.RULE_newRoles)
        self._la = 0 # Token type
        try:
            self.enterOuterAlt(localctx, 1)
            self.state = 129
            self.match(AiocParser.NEW_ROLES)
            self.state = 130
            self.match(AiocParser.COLON)
            self.state = 131
            self.role()
            self.state = 136
            self._errHandler.sync(self)
            _la = self._input.LA(1)
            while _la==33:
                self.state = 132
                self.match(AiocParser.COMMA)
                self.state = 133
                self.role()
                self.state = 138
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
        self.enterRule(localctx, 16, self.RULE_condition)
        self._la = 0 # Token type
        try:
            self.enterOuterAlt(localctx, 1)
            self.state = 139
            self.match(AiocParser.ON)
            self.state = 140
            self.match(AiocParser.LBRACE)
            self.state = 142
            self._errHandler.sync(self)
            _la = self._input.LA(1)
            if (((_la) & ~0x3f) == 0 and ((1 << _la) & 8448785122328574) != 0):
                self.state = 141
                self.expression(0)


            self.state = 144
            self.match(AiocParser.RBRACE)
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
        self.enterRule(localctx, 18, self.RULE_block)
        self._la = 0 # Token type
        try:
            self.enterOuterAlt(localctx, 1)
            self.state = 146
            self.match(AiocParser.LBRACE)
            self.state = 161
            self._errHandler.sync(self)
            _la = self._input.LA(1)
            if (((_la) & ~0x3f) == 0 and ((1 << _la) & 562950037307390) != 0):
                self.state = 147
                self.step()
                self.state = 152
                self._errHandler.sync(self)
                _alt = self._interp.adaptivePredict(self._input,15,self._ctx)
                while _alt!=2 and _alt!=ATN.INVALID_ALT_NUMBER:
                    if _alt==1:
                        self.state = 148
                        _la = self._input.LA(1)
                        if not(_la==30 or _la==31):
                            self._errHandler.recoverInline(self)
                        else:
                            self._errHandler.reportMatch(self)
                            self.consume()
                        self.state = 149
                        self.step() 
                    self.state = 154
                    self._errHandler.sync(self)
                    _alt = self._interp.adaptivePredict(self._input,15,self._ctx)

                self.state = 158
                self._errHandler.sync(self)
                _la = self._input.LA(1)
                while _la==30:
                    self.state = 155
                    self.match(AiocParser.SEMICOLON)
                    self.state = 160
                    self._errHandler.sync(self)
                    _la = self._input.LA(1)



            self.state = 163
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



    def step(self):

        localctx = AiocParser.StepContext(self, self._ctx, self.state)
        self.enterRule(localctx, 20, self.RULE_step)
        self._la = 0 # Token type
        try:
            self.state = 224
            self._errHandler.sync(self)
            la_ = self._interp.adaptivePredict(self._input,26,self._ctx)
            if la_ == 1:
                localctx = AiocParser.SkipStepContext(self, localctx)
                self.enterOuterAlt(localctx, 1)
                self.state = 165
                self.match(AiocParser.SKIP_)
                pass

            elif la_ == 2:
                localctx = AiocParser.BlockStepContext(self, localctx)
                self.enterOuterAlt(localctx, 2)
                self.state = 166
                self.block()
                pass

            elif la_ == 3:
                localctx = AiocParser.InteractionContext(self, localctx)
                self.enterOuterAlt(localctx, 3)
                self.state = 167
                self.name()
                self.state = 168
                self.match(AiocParser.COLON)
                self.state = 169
                self.role()
                self.state = 170
                self.match(AiocParser.LPAREN)
                self.state = 172
                self._errHandler.sync(self)
                _la = self._input.LA(1)
                if (((_la) & ~0x3f) == 0 and ((1 << _la) & 8448785122328574) != 0):
                    self.state = 171
                    self.expression(0)


                self.state = 174
                self.match(AiocParser.RPAREN)
                self.state = 175
                self.match(AiocParser.ARROW)
                self.state = 176
                self.role()
                self.state = 177
                self.match(AiocParser.LPAREN)
                self.state = 179
                self._errHandler.sync(self)
                _la = self._input.LA(1)
                if (((_la) & ~0x3f) == 0 and ((1 << _la) & 562949970198526) != 0):
                    self.state = 178
                    self.name()


                self.state = 181
                self.match(AiocParser.RPAREN)
                pass

            elif la_ == 4:
                localctx = AiocParser.AssignmentContext(self, localctx)
                self.enterOuterAlt(localctx, 4)
                self.state = 183
                self.name()
                self.state = 184
                self.match(AiocParser.AT)
                self.state = 185
                self.role()
                self.state = 186
                self.match(AiocParser.ASSIGN)
                self.state = 187
                self.expression(0)
                pass

            elif la_ == 5:
                localctx = AiocParser.ConditionalContext(self, localctx)
                self.enterOuterAlt(localctx, 5)
                self.state = 192
                self._errHandler.sync(self)
                la_ = self._interp.adaptivePredict(self._input,20,self._ctx)
                if la_ == 1:
                    self.state = 189
                    self.name()
                    self.state = 190
                    self.match(AiocParser.COLON)


                self.state = 194
                self.match(AiocParser.IF)
                self.state = 195
                self.expression(0)
                self.state = 196
                self.match(AiocParser.AT)
                self.state = 197
                self.role()
                self.state = 198
                self.block()
                self.state = 201
                self._errHandler.sync(self)
                _la = self._input.LA(1)
                if _la==4:
                    self.state = 199
                    self.match(AiocParser.ELSE)
                    self.state = 200
                    self.block()


                pass

            elif la_ == 6:
                localctx = AiocParser.LoopContext(self, localctx)
                self.enterOuterAlt(localctx, 6)
                self.state = 203
                self.match(AiocParser.WHILE)
                self.state = 204
                self.expression(0)
                self.state = 205
                self.match(AiocParser.AT)
                self.state = 206
                self.role()
                self.state = 207
                self.block()
                self.state = 209
                self._errHandler.sync(self)
                _la = self._input.LA(1)
                if _la==26:
                    self.state = 208
                    self.key()


                pass

            elif la_ == 7:
                localctx = AiocParser.ScopeContext(self, localctx)
                self.enterOuterAlt(localctx, 7)
                self.state = 211
                self.match(AiocParser.SCOPE)
                self.state = 212
                self.match(AiocParser.AT)
                self.state = 213
                self.role()
                self.state = 214
                self.block()
                self.state = 216
                self._errHandler.sync(self)
                _la = self._input.LA(1)
                if _la==15:
                    self.state = 215
                    self.properties()


                self.state = 219
                self._errHandler.sync(self)
                _la = self._input.LA(1)
                if _la==16:
                    self.state = 218
                    self.participants()


                self.state = 222
                self._errHandler.sync(self)
                _la = self._input.LA(1)
                if _la==26:
                    self.state = 221
                    self.key()


                pass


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
        self.enterRule(localctx, 22, self.RULE_properties)
        self._la = 0 # Token type
        try:
            self.enterOuterAlt(localctx, 1)
            self.state = 226
            self.match(AiocParser.PROP)
            self.state = 227
            self.match(AiocParser.LBRACE)
            self.state = 228
            self.scopeProperty()
            self.state = 233
            self._errHandler.sync(self)
            _la = self._input.LA(1)
            while _la==33:
                self.state = 229
                self.match(AiocParser.COMMA)
                self.state = 230
                self.scopeProperty()
                self.state = 235
                self._errHandler.sync(self)
                _la = self._input.LA(1)

            self.state = 236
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
        self.enterRule(localctx, 24, self.RULE_scopeProperty)
        try:
            self.enterOuterAlt(localctx, 1)
            self.state = 238
            self.match(AiocParser.N_DOT)
            self.state = 239
            self.name()
            self.state = 240
            self.match(AiocParser.ASSIGN)
            self.state = 241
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
        self.enterRule(localctx, 26, self.RULE_participants)
        self._la = 0 # Token type
        try:
            self.enterOuterAlt(localctx, 1)
            self.state = 243
            self.match(AiocParser.ROLES)
            self.state = 244
            self.match(AiocParser.LBRACE)
            self.state = 245
            self.role()
            self.state = 250
            self._errHandler.sync(self)
            _la = self._input.LA(1)
            while _la==33:
                self.state = 246
                self.match(AiocParser.COMMA)
                self.state = 247
                self.role()
                self.state = 252
                self._errHandler.sync(self)
                _la = self._input.LA(1)

            self.state = 253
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
        self.enterRule(localctx, 28, self.RULE_key)
        try:
            self.enterOuterAlt(localctx, 1)
            self.state = 255
            self.match(AiocParser.LBRACE)
            self.state = 256
            self.name()
            self.state = 257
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
        _startState = 30
        self.enterRecursionRule(localctx, 30, self.RULE_expression, _p)
        self._la = 0 # Token type
        try:
            self.enterOuterAlt(localctx, 1)
            self.state = 260
            self.operand()
            self._ctx.stop = self._input.LT(-1)
            self.state = 279
            self._errHandler.sync(self)
            _alt = self._interp.adaptivePredict(self._input,30,self._ctx)
            while _alt!=2 and _alt!=ATN.INVALID_ALT_NUMBER:
                if _alt==1:
                    if self._parseListeners is not None:
                        self.triggerExitRuleEvent()
                    _prevctx = localctx
                    self.state = 277
                    self._errHandler.sync(self)
                    la_ = self._interp.adaptivePredict(self._input,29,self._ctx)
                    if la_ == 1:
                        localctx = AiocParser.ExpressionContext(self, _parentctx, _parentState)
                        self.pushNewRecursionContext(localctx, _startState, self.RULE_expression)
                        self.state = 262
                        if not self.precpred(self._ctx, 5):
                            from antlr4.error.Errors import FailedPredicateException
                            raise FailedPredicateException(self, "self.precpred(self._ctx, 5)")
                        self.state = 263
                        localctx.operator = self._input.LT(1)
                        _la = self._input.LA(1)
                        if not((((_la) & ~0x3f) == 0 and ((1 << _la) & 1924145348608) != 0)):
                            localctx.operator = self._errHandler.recoverInline(self)
                        else:
                            self._errHandler.reportMatch(self)
                            self.consume()
                        self.state = 264
                        self.expression(6)
                        pass

                    elif la_ == 2:
                        localctx = AiocParser.ExpressionContext(self, _parentctx, _parentState)
                        self.pushNewRecursionContext(localctx, _startState, self.RULE_expression)
                        self.state = 265
                        if not self.precpred(self._ctx, 4):
                            from antlr4.error.Errors import FailedPredicateException
                            raise FailedPredicateException(self, "self.precpred(self._ctx, 4)")
                        self.state = 266
                        localctx.operator = self._input.LT(1)
                        _la = self._input.LA(1)
                        if not(_la==41 or _la==42):
                            localctx.operator = self._errHandler.recoverInline(self)
                        else:
                            self._errHandler.reportMatch(self)
                            self.consume()
                        self.state = 267
                        self.expression(5)
                        pass

                    elif la_ == 3:
                        localctx = AiocParser.ExpressionContext(self, _parentctx, _parentState)
                        self.pushNewRecursionContext(localctx, _startState, self.RULE_expression)
                        self.state = 268
                        if not self.precpred(self._ctx, 3):
                            from antlr4.error.Errors import FailedPredicateException
                            raise FailedPredicateException(self, "self.precpred(self._ctx, 3)")
                        self.state = 269
                        localctx.operator = self._input.LT(1)
                        _la = self._input.LA(1)
                        if not((((_la) & ~0x3f) == 0 and ((1 << _la) & 554153860399104) != 0)):
                            localctx.operator = self._errHandler.recoverInline(self)
                        else:
                            self._errHandler.reportMatch(self)
                            self.consume()
                        self.state = 270
                        self.expression(4)
                        pass

                    elif la_ == 4:
                        localctx = AiocParser.ExpressionContext(self, _parentctx, _parentState)
                        self.pushNewRecursionContext(localctx, _startState, self.RULE_expression)
                        self.state = 271
                        if not self.precpred(self._ctx, 2):
                            from antlr4.error.Errors import FailedPredicateException
                            raise FailedPredicateException(self, "self.precpred(self._ctx, 2)")
                        self.state = 272
                        localctx.operator = self.match(AiocParser.AND)
                        self.state = 273
                        self.expression(3)
                        pass

                    elif la_ == 5:
                        localctx = AiocParser.ExpressionContext(self, _parentctx, _parentState)
                        self.pushNewRecursionContext(localctx, _startState, self.RULE_expression)
                        self.state = 274
                        if not self.precpred(self._ctx, 1):
                            from antlr4.error.Errors import FailedPredicateException
                            raise FailedPredicateException(self, "self.precpred(self._ctx, 1)")
                        self.state = 275
                        localctx.operator = self.match(AiocParser.OR)
                        self.state = 276
                        self.expression(2)
                        pass

             
                self.state = 281
                self._errHandler.sync(self)
                _alt = self._interp.adaptivePredict(self._input,30,self._ctx)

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
            self.variable = None # Token

        def keyword(self):
            return self.getTypedRuleContext(AiocParser.KeywordContext,0)


        def name(self):
            return self.getTypedRuleContext(AiocParser.NameContext,0)


        def call(self):
            return self.getTypedRuleContext(AiocParser.CallContext,0)


        def LPAREN(self):
            return self.getToken(AiocParser.LPAREN, 0)

        def expression(self):
            return self.getTypedRuleContext(AiocParser.ExpressionContext,0)


        def RPAREN(self):
            return self.getToken(AiocParser.RPAREN, 0)

        def ID(self):
            return self.getToken(AiocParser.ID, 0)

        def N_DOT(self):
            return self.getToken(AiocParser.N_DOT, 0)

        def E_DOT(self):
            return self.getToken(AiocParser.E_DOT, 0)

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
        self.enterRule(localctx, 32, self.RULE_operand)
        self._la = 0 # Token type
        try:
            self.enterOuterAlt(localctx, 1)
            self.state = 285
            self._errHandler.sync(self)
            _la = self._input.LA(1)
            while _la==37 or _la==42:
                self.state = 282
                _la = self._input.LA(1)
                if not(_la==37 or _la==42):
                    self._errHandler.recoverInline(self)
                else:
                    self._errHandler.reportMatch(self)
                    self.consume()
                self.state = 287
                self._errHandler.sync(self)
                _la = self._input.LA(1)

            self.state = 298
            self._errHandler.sync(self)
            la_ = self._interp.adaptivePredict(self._input,32,self._ctx)
            if la_ == 1:
                self.state = 288
                localctx.literal = self._input.LT(1)
                _la = self._input.LA(1)
                if not((((_la) & ~0x3f) == 0 and ((1 << _la) & 7881299349997600) != 0)):
                    localctx.literal = self._errHandler.recoverInline(self)
                else:
                    self._errHandler.reportMatch(self)
                    self.consume()
                pass

            elif la_ == 2:
                self.state = 289
                localctx.variable = self.match(AiocParser.ID)
                pass

            elif la_ == 3:
                self.state = 290
                self.keyword()
                pass

            elif la_ == 4:
                self.state = 291
                _la = self._input.LA(1)
                if not(_la==24 or _la==25):
                    self._errHandler.recoverInline(self)
                else:
                    self._errHandler.reportMatch(self)
                    self.consume()
                self.state = 292
                self.name()
                pass

            elif la_ == 5:
                self.state = 293
                self.call()
                pass

            elif la_ == 6:
                self.state = 294
                self.match(AiocParser.LPAREN)
                self.state = 295
                self.expression(0)
                self.state = 296
                self.match(AiocParser.RPAREN)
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
            return AiocParser.RULE_call




    def call(self):

        localctx = AiocParser.CallContext(self, self._ctx, self.state)
        self.enterRule(localctx, 34, self.RULE_call)
        self._la = 0 # Token type
        try:
            self.enterOuterAlt(localctx, 1)
            self.state = 300
            self.name()
            self.state = 301
            self.match(AiocParser.LPAREN)
            self.state = 310
            self._errHandler.sync(self)
            _la = self._input.LA(1)
            if (((_la) & ~0x3f) == 0 and ((1 << _la) & 8448785122328574) != 0):
                self.state = 302
                self.expression(0)
                self.state = 307
                self._errHandler.sync(self)
                _la = self._input.LA(1)
                while _la==33:
                    self.state = 303
                    self.match(AiocParser.COMMA)
                    self.state = 304
                    self.expression(0)
                    self.state = 309
                    self._errHandler.sync(self)
                    _la = self._input.LA(1)



            self.state = 312
            self.match(AiocParser.RPAREN)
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
        self.enterRule(localctx, 36, self.RULE_role)
        try:
            self.state = 319
            self._errHandler.sync(self)
            token = self._input.LA(1)
            if token in [49]:
                self.enterOuterAlt(localctx, 1)
                self.state = 314
                self.match(AiocParser.ID)
                pass
            elif token in [1, 2, 3, 4, 6, 7, 8, 9, 10, 12, 13, 14, 15, 16, 17, 18, 19, 20, 22, 23]:
                self.enterOuterAlt(localctx, 2)
                self.state = 315
                self.keyword()
                pass
            elif token in [21]:
                self.enterOuterAlt(localctx, 3)
                self.state = 316
                self.match(AiocParser.TRUE)
                pass
            elif token in [5]:
                self.enterOuterAlt(localctx, 4)
                self.state = 317
                self.match(AiocParser.FALSE)
                pass
            elif token in [11]:
                self.enterOuterAlt(localctx, 5)
                self.state = 318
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
        self.enterRule(localctx, 38, self.RULE_name)
        try:
            self.state = 326
            self._errHandler.sync(self)
            token = self._input.LA(1)
            if token in [49]:
                self.enterOuterAlt(localctx, 1)
                self.state = 321
                self.match(AiocParser.ID)
                pass
            elif token in [1, 2, 3, 4, 6, 7, 8, 9, 10, 12, 13, 14, 15, 16, 17, 18, 19, 20, 22, 23]:
                self.enterOuterAlt(localctx, 2)
                self.state = 322
                self.keyword()
                pass
            elif token in [21]:
                self.enterOuterAlt(localctx, 3)
                self.state = 323
                self.match(AiocParser.TRUE)
                pass
            elif token in [5]:
                self.enterOuterAlt(localctx, 4)
                self.state = 324
                self.match(AiocParser.FALSE)
                pass
            elif token in [11]:
                self.enterOuterAlt(localctx, 5)
                self.state = 325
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

        def AIOC(self):
            return self.getToken(AiocParser.AIOC, 0)

        def AND(self):
            return self.getToken(AiocParser.AND, 0)

        def DO(self):
            return self.getToken(AiocParser.DO, 0)

        def ELSE(self):
            return self.getToken(AiocParser.ELSE, 0)

        def FROM(self):
            return self.getToken(AiocParser.FROM, 0)

        def IF(self):
            return self.getToken(AiocParser.IF, 0)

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

        def WHILE(self):
            return self.getToken(AiocParser.WHILE, 0)

        def WITH(self):
            return self.getToken(AiocParser.WITH, 0)

        def getRuleIndex(self):
            return AiocParser.RULE_keyword




    def keyword(self):

        localctx = AiocParser.KeywordContext(self, self._ctx, self.state)
        self.enterRule(localctx, 40, self.RULE_keyword)
        self._la = 0 # Token type
        try:
            self.enterOuterAlt(localctx, 1)
            self.state = 328
            _la = self._input.LA(1)
            if not((((_la) & ~0x3f) == 0 and ((1 << _la) & 14677982) != 0)):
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
        self._predicates[15] = self.expression_sempred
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
         




