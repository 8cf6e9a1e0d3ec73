//! The kinds of node, the fields and the tokens of tree-sitter's grammar that lowering tells apart.

use serde::{Deserialize, Serialize};
use tree_sitter::Language;

/// An enum whose variants are the grammar's names in camel case.
macro_rules! grammar_names {
    ($(#[$doc:meta])* $name:ident: $($variant:ident)*) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
        pub enum $name { Other, $($variant),* }

        impl $name {
            fn from_camel_case(name: &str) -> Self {
                match name {
                    $(stringify!($variant) => Self::$variant,)*
                    _ => Self::Other,
                }
            }
        }
    };
}

grammar_names! {
    /// What a node is.
    Rule:
    AbstractType AliasPattern AnyPattern ApplicationExpression ArrayExpression ArrayGetExpression ArrayPattern
    AssertExpression Attribute AttributeId AttributePayload BigarrayGetExpression Boolean Character
    ClassApplication ClassBinding ClassDefinition ClassFunction ClassInitializer ClassName ClassPath
    ClassTypeDefinition Comment ConsExpression ConsPattern ConstrainModule ConstrainModuleType
    ConstructedType ConstructorDeclaration ConstructorName ConstructorPath ConstructorPattern DoClause
    EffectPattern ElseClause EmptyList ExceptionDefinition ExceptionPattern ExpressionItem
    ExtendedModulePath Extension External FieldDeclaration FieldExpression FieldGetExpression FieldPath
    FieldPattern
    FloatingAttribute ForExpression FunExpression FunctionExpression FunctionType Functor FunctorType Guard
    HashExpression IarrayExpression IarrayPattern IfExpression IncludeModule IncludeModuleType
    IndexingOperator IndexingOperatorPath InfixExpression InheritanceDefinition InstanceVariableDefinition
    InstanceVariableExpression InstanceVariableName InstantiatedClass ItemAttribute ItemExtension LabelName
    LabeledArgument LabeledTupleElement LabeledTupleElementPattern LazyExpression LazyPattern LetAndOperator
    LetBinding LetClassExpression LetExpression LetOpenClassExpression LetOperator LineNumberDirective
    ListExpression ListPattern LocalOpenExpression LocalOpenPattern MatchCase MatchExpression MatchOperator
    MethodDefinition MethodInvocation MethodName ModuleApplication ModuleBinding ModuleDefinition ModuleName
    ModuleParameter ModulePath ModuleTypeConstraint ModuleTypeDefinition ModuleTypeName ModuleTypeOf
    ModuleTypePath NewExpression Number ObjectCopyExpression ObjectExpression OpenModule OpenModuleSignature
    OrPattern PackageExpression PackagePattern PackageType PackedModule Parameter
    ParenthesizedClassExpression ParenthesizedExpression ParenthesizedModuleExpression
    ParenthesizedModuleType ParenthesizedOperator ParenthesizedPattern ParenthesizedType PolymorphicType
    PolymorphicVariantPattern PolymorphicVariantType PrefixExpression QuotedExtension QuotedItemExtension
    QuotedString RangePattern RecordDeclaration RecordExpression RecordPattern
    RefutationCase SequenceExpression SetExpression
    Shebang SignExpression Signature SignedNumber String StringGetExpression Structure Tag TagPattern
    TagSpecification ThenClause ToplevelDirective TryExpression TupleExpression TuplePattern TupleType
    TypeBinding TypeConstraint TypeConstructorPath TypeDefinition TypeVariable TypedClassExpression
    TypedExpression TypedModuleExpression TypedPattern Unit ValueDefinition ValueName ValuePath ValuePattern
    ValueSpecification VariantDeclaration WhileExpression
}

grammar_names! {
    /// What a node is to its parent.
    Role:
    Alias Argument Body Class Codomain Coercion Condition Constraint Continuation Default Effect Expression
    Field From Function Functor Index Initializer Left Method Module ModuleType Name Object Operator Pattern
    Record Right SelfPattern Sequence Synonym To Type Value
}

/// A keyword or a sign whose presence in a node changes its meaning.
#[derive(Clone, Copy, Debug)]
pub enum Token {
    Arrow,
    Bang,
    ColonEqual,
    Downto,
    Nonrec,
    Of,
    PlusEqual,
    Private,
    Question,
    Rec,
    Tilde,
    Virtual,
    DotDot,
}

impl Token {
    pub fn bit(self) -> u16 {
        1 << self as u16
    }

    fn from_text(text: &str) -> Option<Self> {
        Some(match text {
            "->" => Token::Arrow,
            "!" => Token::Bang,
            ":=" => Token::ColonEqual,
            "downto" => Token::Downto,
            "nonrec" => Token::Nonrec,
            "of" => Token::Of,
            "+=" => Token::PlusEqual,
            "private" => Token::Private,
            "?" => Token::Question,
            "rec" => Token::Rec,
            "~" => Token::Tilde,
            "virtual" => Token::Virtual,
            ".." => Token::DotDot,
            _ => return None,
        })
    }
}

#[derive(Clone, Copy)]
pub enum Meaning {
    Node(Rule),
    /// The token's bit, or none.
    Token(u16),
}

/// A grammar, with what its numbers stand for.
pub struct Grammar {
    pub language: Language,
    pub meanings: Vec<Meaning>,
    pub roles: Vec<Role>,
}

impl Grammar {
    pub fn new(language: Language) -> Self {
        let meaning = |id: u16| {
            let name = language.node_kind_for_id(id).unwrap_or_default();
            if language.node_kind_is_named(id) {
                // The patterns of a `let` have rules of their own, which mean the same.
                Meaning::Node(Rule::from_camel_case(&camel_case(
                    &name.replace("_binding_pattern", "_pattern"),
                )))
            } else {
                Meaning::Token(Token::from_text(name).map_or(0, Token::bit))
            }
        };
        let role = |id: u16| match language.field_name_for_id(id) {
            Some("self") => Role::SelfPattern,
            name => Role::from_camel_case(&camel_case(name.unwrap_or_default())),
        };
        let meanings = (0..language.node_kind_count() as u16).map(meaning).collect();
        let roles = (0..=language.field_count() as u16).map(role).collect();
        Grammar { language, meanings, roles }
    }
}

fn camel_case(name: &str) -> String {
    name.split('_').map(super::capitalize).collect()
}
